;;; org-repeat-by-cron-words.el --- Put the program's descriptions into text  -*- lexical-binding: t; -*-

;;; Commentary:

;; Shared by all that shows a schedule.

;;; Code:

(require 'org-repeat-by-cron-request)

(defun org-repeat-by-cron--tracks (description)
  "Return DESCRIPTION as a list of (KEYWORD . TRACK), one for each rule."
  (mapcan (pcase-lambda (`(,key . ,keyword))
            (when-let* ((track (plist-get description key)))
              (list (cons keyword track))))
          org-repeat-by-cron--timestamp-names))

(defun org-repeat-by-cron--date-text (date)
  "Return DATE, which is (:day DAY :time TIME), as Org would write it."
  (concat (format-time-string "%F %a" (org-time-from-absolute (plist-get date :day)))
          (and (plist-get date :time) " ")
          (plist-get date :time)))

(defun org-repeat-by-cron--fault-text (answer)
  "Return the fault in ANSWER about the entry at point, ready to show, or nil."
  (when-let* ((fault (plist-get answer :fault)))
    (propertize (car (org-repeat-by-cron--locate-fault fault)) 'face 'error)))

(defun org-repeat-by-cron--detail-lines (track)
  "Return a line for each setting of TRACK, and for any hint about its rule."
  (append (plist-get track :details)
          (when-let* ((hint (plist-get track :hint)))
            (list (propertize hint 'face 'warning)))))

(defun org-repeat-by-cron--date-lines (track)
  "Return a line for each date of TRACK."
  (mapcar (lambda (date) (propertize (org-repeat-by-cron--date-text date) 'face 'org-date))
          (plist-get track :dates)))

(defun org-repeat-by-cron--warning-lines (description)
  "Return lines for the first warnings in DESCRIPTION of the entry at point."
  (mapcar (lambda (warning) (propertize (car (org-repeat-by-cron--locate-fault warning)) 'face 'warning))
          (seq-take (plist-get description :warnings) 3)))

(provide 'org-repeat-by-cron-words)
;;; org-repeat-by-cron-words.el ends here
