;;; org-repeat-by-cron-check.el --- List faulty entries  -*- lexical-binding: t; -*-

;;; Commentary:

;; A fault is whatever would make a completion fail, or a rule that Org
;; does not see as a property, which would leave its task done.

;;; Code:

(require 'compile)
(require 'org-element)
(require 'org-repeat-by-cron-request)

(defun org-repeat-by-cron--stray-rule ()
  "Return a fault for the rule on this line, unless it is only an example."
  (unless (memq (org-element-type (org-element-at-point))
                '(src-block example-block comment-block export-block))
    (org-repeat-by-cron--fault-line
     "This rule is ignored: it belongs in a property drawer right below a heading and its planning line"
     (point))))

(defun org-repeat-by-cron--faults (buffers)
  "Return a line for each faulty entry of BUFFERS."
  (let (found)
    (dolist (buffer buffers)
      (with-current-buffer buffer
        (org-repeat-by-cron--each-entry
         (lambda (entry) (push (list (point) buffer :entry entry) found))
         nil nil
         (lambda () (push (org-repeat-by-cron--stray-rule) found)))))
    (setq found (nreverse found))
    (let ((answers (org-repeat-by-cron--ask-all
                    :tasks/check (mapcar #'cdr (seq-filter #'consp found)))))
      (delq nil (mapcar (lambda (item)
                          (if (atom item)
                              item
                            (when-let* ((fault (plist-get (pop answers) :fault)))
                              (with-current-buffer (nth 1 item)
                                (org-repeat-by-cron--report-fault fault (car item))))))
                        found)))))

;;;###autoload
(defun org-repeat-by-cron-check (&optional all)
  "List the entries of this Org buffer whose schedule is faulty.
With prefix argument ALL, or outside an Org buffer, check the agenda
files.  Each line of the list leads to its entry.  Return the lines."
  (interactive "P")
  (let* ((faults (org-repeat-by-cron--faults
                  (if (and (not all) (derived-mode-p 'org-mode))
                      (list (current-buffer))
                    (mapcar #'org-get-agenda-file-buffer (org-agenda-files)))))
         (verdict (format "%s faulty %s" (if faults (length faults) "No")
                          (if (length= faults 1) "entry" "entries")))
         (name "*Repeat faults*"))
    (when (or faults (get-buffer name))
      (with-current-buffer (get-buffer-create name)
        (let ((inhibit-read-only t))
          (erase-buffer)
          (insert verdict "\n\n" (string-join faults "\n") "\n"))
        (compilation-mode)
        ;; The usual patterns take dates and times in a message for places.
        (setq-local compilation-error-regexp-alist '(("^\\(.+?\\):\\([0-9]+\\): " 1 2)))
        (goto-char (point-min))
        (setq next-error-last-buffer (current-buffer))
        (display-buffer (current-buffer))))
    (message "%s" verdict)
    faults))

(defun org-repeat-by-cron--visit-quietly (file)
  "Return an Org buffer that visits FILE, asking nothing."
  (unless (and (file-regular-p file) (file-readable-p file))
    (user-error "%s: there is no such file, or it cannot be read" file))
  (let ((enable-local-variables :safe)
        (large-file-warning-threshold nil)
        (vc-follow-symlinks t)
        (org-inhibit-startup t))
    (with-current-buffer (find-file-noselect file 'nowarn)
      (unless (derived-mode-p 'org-mode) (org-mode))
      (current-buffer))))

;;;###autoload
(defun org-repeat-by-cron-batch-check ()
  "Check the Org files named by the rest of the command line, and exit.
Without any, check the agenda files.  Print each fault to standard
output.  Exit with 0 if there is none, 1 if there are some, and 2 if
the files could not be checked."
  (unless noninteractive
    (user-error "This is for batch mode; use M-x org-repeat-by-cron-check"))
  (kill-emacs
   (condition-case failure
       (let* ((files (or (remove "--" command-line-args-left)
                         (org-agenda-files)
                         (user-error "Name the Org files to check")))
              (faults (org-repeat-by-cron--faults
                       (delete-dups (mapcar #'org-repeat-by-cron--visit-quietly files)))))
         (dolist (fault faults) (princ (concat fault "\n")))
         (if faults 1 0))
     (error (message "%s" (error-message-string failure)) 2))))

(provide 'org-repeat-by-cron-check)
;;; org-repeat-by-cron-check.el ends here
