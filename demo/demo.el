;;; demo.el --- Complete the tasks of a copy of sample.org  -*- lexical-binding: t; -*-

;;; Commentary:

;; Run by `make demo'.  The sample has no dates, so that it never grows
;; old.  Each task is given its next one, and is marked done on that day.

;;; Code:

(require 'cl-lib)
(require 'org)
(require 'subr-x)
(require 'org-repeat-by-cron)
(require 'org-repeat-by-cron-program)

(defconst demo-sample (expand-file-name "sample.org" (file-name-directory (macroexp-file-name)))
  "The file with the tasks.")

(defun demo-date (day)
  "Return DAY, a number as from `org-today', as Org writes it."
  (format-time-string "%F %a" (org-time-from-absolute day)))

(defun demo-weekend-p (day)
  "Return non-nil if DAY is a Saturday or a Sunday."
  (memq (% day 7) '(6 0)))

(defun demo-holidays (country year)
  "Return the holidays of COUNTRY in YEAR, each as (DAY . NAME)."
  (mapcar (lambda (line)
            (cons (org-time-string-to-absolute line) (substring line (length "2026-01-01 Thu "))))
          (process-lines (org-repeat-by-cron--find-program) "days-off" country "--year" (number-to-string year))))

(defun demo-next-holiday (country)
  "Return a holiday of COUNTRY on a weekday, the first whose eve is still to come."
  (let ((year (string-to-number (demo-date (org-today)))))
    (seq-find (pcase-lambda (`(,day . ,_))
                (and (not (demo-weekend-p day)) (>= (demo-weekday-before day) (org-today))))
              (append (demo-holidays country year) (demo-holidays country (1+ year))))))

(defun demo-weekday-before (day)
  "Return the last day from Monday to Friday that is before DAY."
  (if (demo-weekend-p (1- day)) (demo-weekday-before (1- day)) (1- day)))

(defun demo-give-date (holiday)
  "Give the task at point its next date, or with HOLIDAY the one before that."
  (if holiday
      (org-schedule nil (demo-date (demo-weekday-before (car holiday))))
    (org-repeat-by-cron-align)
    ;; The package's own note of that date would only be in the way here.
    (org-entry-delete nil "REPEAT_ANCHOR")))

(defun demo-complete-on (day)
  "Mark the task at point done, as if it were the evening of DAY."
  (cl-letf (((symbol-function 'org-today) (lambda () day))
            ((symbol-function 'org-current-time)
             (lambda (&rest _) (org-time-string-to-time (concat (demo-date day) " 21:00")))))
    (org-todo 'done)))

(defun demo-show-task ()
  "Print the task at point, complete it, and print how it comes back."
  (let* ((country (org-entry-get nil "REPEAT_SKIP"))
         (holiday (and country (demo-next-holiday country))))
    (demo-give-date holiday)
    (princ (concat "\n" (buffer-substring (point) (org-entry-end-position))))
    (let* ((keyword (if (org-entry-get nil "DEADLINE") "DEADLINE" "SCHEDULED"))
           (day (org-time-string-to-absolute (org-entry-get nil keyword))))
      (demo-complete-on day)
      (princ (format "    Marked DONE on %s, it comes back%s:\n    %s %s: %s\n"
                     (demo-date day)
                     (if holiday (format " after the holiday (%s)" (cdr holiday)) "")
                     (org-get-todo-state) keyword (org-entry-get nil keyword))))))

(global-org-repeat-by-cron-mode 1)
(princ (format "Today is %s. Each task below is done on the day that it is due.\n" (demo-date (org-today))))

(with-temp-buffer
  (insert-file-contents demo-sample)
  (org-mode)
  (let ((org-adapt-indentation nil)
        (inhibit-message t))
    (org-map-entries #'demo-show-task)))

;;; demo.el ends here
