;;; demo.el --- Complete the tasks of a copy of sample.org  -*- lexical-binding: t; -*-

;;; Commentary:

;; Run by `make demo'.  Prints each task before and after.

;;; Code:

(require 'org)
(require 'subr-x)
(require 'org-repeat-by-cron)

(defun demo-print (label)
  "Print LABEL and the entry at point."
  (princ (format "%s\n%s\n\n" label
                 (replace-regexp-in-string
                  "^" "    " (string-trim (buffer-substring (point) (org-entry-end-position)))))))

(global-org-repeat-by-cron-mode 1)
(princ (format-time-string "Today is %F %a.\n\n"))

(let ((sample (expand-file-name "sample.org" (file-name-directory load-file-name)))
      (org-adapt-indentation nil)
      (inhibit-message t))
  (with-temp-buffer
    (insert-file-contents sample)
    (org-mode)
    (org-map-entries (lambda ()
                       (demo-print "Before:")
                       (org-todo 'done)
                       (demo-print "After marking it DONE:")))))

;;; demo.el ends here
