;;; org-repeat-by-cron-fresh.el --- Tell when remembered dates are stale  -*- lexical-binding: t; -*-

;;; Commentary:

;; The agenda and the diary remember the program's answers.  Appt and other
;; packages collect entries without beginning an agenda, so no hook says
;; when to forget them.  They are kept with all that they rest on instead.

;;; Code:

(require 'cl-lib)
(require 'org)
(require 'org-repeat-by-cron-options)

(defun org-repeat-by-cron--file-state (path)
  "Return a value that is new after each edit of the file at PATH."
  ;; Expanding a remote name may open a connection.  Such a file is refused anyway.
  (let ((file (if (file-remote-p path) path (expand-file-name path))))
    (cons file
          (when-let* (((not (file-remote-p file)))
                      (attributes (file-attributes (file-chase-links file 20))))
            (list (file-attribute-status-change-time attributes)
                  (file-attribute-size attributes)
                  (file-attribute-inode-number attributes))))))

(defun org-repeat-by-cron--file-states ()
  "Return the state of each file in `org-repeat-by-cron-calendars'."
  (ignore-errors                        ; A bad calendar is reported where it is used.
    (cl-loop for calendar in org-repeat-by-cron-calendars
             nconc (cl-loop for item in (cdr-safe calendar)
                            when (and (eq (car-safe item) 'file) (stringp (car-safe (cdr item))))
                            collect (org-repeat-by-cron--file-state (cadr item))))))

(defun org-repeat-by-cron--circumstances ()
  "Return all that this buffer's dates rest on, besides its own text.
Keep it with `copy-tree', since an option may be changed in place."
  (list (org-today)
        (current-time-zone)
        org-repeat-by-cron-weekend
        org-repeat-by-cron-days-off
        org-repeat-by-cron-max-search-year
        org-repeat-by-cron-respect-cancel-repeater
        org-repeat-by-cron-calendars
        (bound-and-true-p calendar-holidays)
        (bound-and-true-p calendar-date-style)
        (org-repeat-by-cron--file-states)))

(provide 'org-repeat-by-cron-fresh)
;;; org-repeat-by-cron-fresh.el ends here
