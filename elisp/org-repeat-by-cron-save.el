;;; org-repeat-by-cron-save.el --- Save a file whole or not at all  -*- lexical-binding: t; -*-

;;; Commentary:

;; `save-buffer' empties a file and then writes it, so a full disk leaves
;; it cut short.  `file-precious-flag' mends that, but breaks hard links,
;; changes the owner, and leaves its draft behind after a failure.
;;
;; Here the text is first written to a draft.  That then takes the file's
;; place in one step, or else is copied into it while a spare copy is kept.

;;; Code:

(defun org-repeat-by-cron--copy-beside (file)
  "Make a copy of FILE with its modes and, if that is allowed, its owner.
Return the name, which is hidden and ends as FILE's does, since that may
ask for encryption.  The copy is in FILE's folder if that can be written."
  (let* ((folder (file-name-directory file))
         (copy (make-temp-file (expand-file-name ".saving-" (if (file-writable-p folder) folder temporary-file-directory))
                               nil (file-name-extension file t))))
    (condition-case failure
        (progn (copy-file file copy t nil t t) copy)
      ((error quit) (delete-file copy) (signal (car failure) (cdr failure))))))

(defun org-repeat-by-cron--replaceable-p (file draft)
  "Return non-nil if FILE would lose no link and no owner to DRAFT."
  (let ((old (file-attributes file)) (new (file-attributes draft)))
    (and (equal (file-name-directory file) (file-name-directory draft))
         (= (file-attribute-link-number old) 1)
         (equal (file-attribute-user-id old) (file-attribute-user-id new))
         (equal (file-attribute-group-id old) (file-attribute-group-id new)))))

(defun org-repeat-by-cron--copy-into (file draft)
  "Copy DRAFT into FILE.  If that fails, put back what FILE had."
  (let ((spare (org-repeat-by-cron--copy-beside file))
        (inhibit-quit t))
    (condition-case failure
        (copy-file draft file t)
      (error
       (unless (ignore-errors (copy-file spare file t) t)
         (error "%s; its old text is in %s" (error-message-string failure) spare))
       (delete-file spare)
       (signal (car failure) (cdr failure))))
    (delete-file spare)))

(defun org-repeat-by-cron--write-whole ()
  "Write this buffer to its file, and return t, for `write-contents-functions'."
  (let* ((file (file-truename buffer-file-name))
         (draft (org-repeat-by-cron--copy-beside file))
         (write-region-inhibit-fsync nil)
         coding)
    (unwind-protect
        (progn
          (let ((create-lockfiles nil))
            (write-region nil nil draft nil 'silent))
          (setq coding last-coding-system-used)
          (unless (verify-visited-file-modtime)
            (error "It changed meanwhile"))
          (if (org-repeat-by-cron--replaceable-p file draft)
              (rename-file draft file t)
            (org-repeat-by-cron--copy-into file draft)))
      (when (file-exists-p draft) (delete-file draft)))
    (set-visited-file-modtime)
    (set-buffer-modified-p nil)
    ;; `save-buffer' makes this the buffer's coding.
    (setq last-coding-system-used coding)
    t))

(defun org-repeat-by-cron--save ()
  "Save this buffer, asking nothing.  Return nil, or a line on what failed."
  (condition-case failure
      (let ((write-contents-functions '(org-repeat-by-cron--write-whole))
            (require-final-newline nil))
        (unless (verify-visited-file-modtime)
          (error "It changed meanwhile"))
        (save-buffer)
        nil)
    (error (format "%s: %s: %s" buffer-file-name (if (buffer-modified-p) "not saved" "saved, but a hook failed")
                   (error-message-string failure)))))

(provide 'org-repeat-by-cron-save)
;;; org-repeat-by-cron-save.el ends here
