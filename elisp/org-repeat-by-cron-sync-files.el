;;; org-repeat-by-cron-sync-files.el --- Sync files without asking  -*- lexical-binding: t; -*-

;;; Commentary:

;; A file is synced as it is read, or by a batch Emacs on a timer.

;;; Code:

(require 'org-repeat-by-cron-save)
(require 'org-repeat-by-cron-sync)

;;;; Conflict copies

(defconst org-repeat-by-cron--conflict-regexp
  (rx-let ((stamp (seq (= 8 digit) "-" (= 6 digit)))
           (date (seq (= 4 digit) "-" (= 2 digit) "-" (= 2 digit)))
           (inside (* (not (any "()")))))
    (rx (or (seq ".sync-conflict-" stamp)                        ; Syncthing
            (seq "_conflict-" stamp)                             ; Older Nextcloud
            ;; Dropbox and Nextcloud.  Dropbox says it in the user's language.
            (seq "(" inside (or "conflicted copy" "case conflict" "sync conflict") inside ")")
            (seq "(" inside (any "ck") "onfli" inside date inside ")"))))
  "Matches the name of a copy that a sync program made of a file changed twice.")

(defun org-repeat-by-cron--conflict-copy-p (file)
  "Return non-nil if FILE is a conflict copy.
The user needs that as it is, to merge it with the real file."
  (let ((case-fold-search t))
    (string-match-p org-repeat-by-cron--conflict-regexp (file-name-nondirectory file))))

;;;; As a file is read

(defun org-repeat-by-cron--sync-visited ()
  "Sync this buffer, which was just read from its file.  Trouble is only a warning."
  (unless (or buffer-read-only (org-repeat-by-cron--conflict-copy-p buffer-file-name))
    (let ((save (and (eq org-repeat-by-cron-auto-sync 'save) (not (buffer-modified-p)))))
      (pcase (org-repeat-by-cron--for-view (lambda () (org-repeat-by-cron--sync-buffers (list (current-buffer)))))
        (`(0 . ,faults) (org-repeat-by-cron--warn faults))
        (`(,count . ,faults)
         (org-repeat-by-cron--warn (remq nil (cons (and save (org-repeat-by-cron--save)) faults)))
         (message "Synced %s in %s%s" (org-repeat-by-cron--counted count "task") (buffer-name)
                  (if (buffer-modified-p) "" ", and saved it")))))))

;;;; In batch

(defun org-repeat-by-cron--digest (file)
  "Return a digest of the bytes in FILE.  Its time may not show a quick change."
  (with-temp-buffer
    (set-buffer-multibyte nil)
    (insert-file-contents-literally file)
    (buffer-hash)))

(defun org-repeat-by-cron--sync-file (file)
  "Sync FILE, and save it if that changed it.  Return a line for each fault."
  (pcase-let* ((digest (and (file-regular-p file) (org-repeat-by-cron--digest file)))
               (org-repeat-by-cron-auto-sync nil)
               (buffer (org-repeat-by-cron--visit-quietly file))
               (`(,count . ,faults) (org-repeat-by-cron--sync-buffers (list buffer))))
    (cond ((zerop count) faults)
          ((not (equal digest (org-repeat-by-cron--digest file)))
           (with-current-buffer buffer (set-buffer-modified-p nil))
           (cons (concat file ": it changed meanwhile, so it was left for the next run") faults))
          ((when-let* ((unsaved (with-current-buffer buffer (set-visited-file-modtime) (org-repeat-by-cron--save))))
             (cons unsaved faults)))
          (t (princ (format "%s: synced %s\n" file (org-repeat-by-cron--counted count "task")))
             faults))))

;;;###autoload
(defun org-repeat-by-cron-batch-sync ()
  "Sync the Org files named by the rest of the command line, and exit.
Without any, sync the agenda files.  Ask nothing, and save only the
files that change.  Pass over conflict copies.  Exit with 0 if all went
well, 1 if a task or a file had to be left, and 2 if the files could
not be read."
  (org-repeat-by-cron--batch
   'org-repeat-by-cron-sync
   (lambda (files)
     (let ((code 0))
       (dolist (file (mapcar #'expand-file-name files) code)
         (condition-case failure
             (if (org-repeat-by-cron--conflict-copy-p file)
                 (princ (concat file ": passed over, since it is a conflict copy; merge it, and delete it\n"))
               (dolist (line (org-repeat-by-cron--sync-file file))
                 (princ (concat line "\n"))
                 (setq code (max code 1))))
           (error (message "%s" (error-message-string failure))
                  (setq code 2))))))))

(provide 'org-repeat-by-cron-sync-files)
;;; org-repeat-by-cron-sync-files.el ends here
