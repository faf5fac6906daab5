;;; org-repeat-by-cron-describe.el --- Show a schedule and its calendar  -*- lexical-binding: t; -*-

;;; Commentary:

;; The months are drawn by calendar.el, so they follow its settings.

;;; Code:

(require 'calendar)
(require 'org-repeat-by-cron-command)
(require 'org-repeat-by-cron-words)

(defconst org-repeat-by-cron--day-faces
  '(("SCHEDULED" . match) ("DEADLINE" . holiday) ("Event" . match))
  "The face that marks the days of each kind of timestamp.")

(defun org-repeat-by-cron--month-lines (month year marks)
  "Return the lines of the calendar of MONTH in YEAR.
MARKS is an alist from dates, as calendar.el writes them, to faces."
  (with-temp-buffer
    (calendar-generate-month month year 0)
    (goto-char (point-min))
    (while (re-search-forward "[0-9]+" nil t)
      (when-let* (((get-text-property (match-beginning 0) 'date))
                  (mark (assoc (list month (string-to-number (match-string 0)) year) marks)))
        (put-text-property (match-beginning 0) (point) 'face (cdr mark))))
    (remove-list-of-text-properties (point-min) (point-max) '(mouse-face help-echo))
    (split-string (buffer-string) "\n")))

(defun org-repeat-by-cron--insert-calendar (tracks)
  "Insert each month that has a date of TRACKS, three abreast, with those marked."
  (let* ((marks (mapcan (pcase-lambda (`(,keyword . ,track))
                          (mapcar (lambda (date)
                                    (cons (calendar-gregorian-from-absolute (plist-get date :day))
                                          (cdr (assoc keyword org-repeat-by-cron--day-faces))))
                                  (plist-get track :dates)))
                        tracks))
         (months (delete-dups (mapcar (pcase-lambda (`((,month ,_ ,year) . ,_)) (list month year))
                                      (seq-sort #'calendar-date-compare marks)))))
    (dolist (row (seq-partition months 3))
      (let ((blocks (mapcar (pcase-lambda (`(,month ,year))
                              (org-repeat-by-cron--month-lines month year marks))
                            row)))
        (dotimes (line (apply #'max (mapcar #'length blocks)))
          (dolist (block blocks)
            (insert (truncate-string-to-width (or (nth line block) "") calendar-month-width nil ?\s)))
          (delete-horizontal-space)
          (insert "\n"))
        (insert "\n")))))

(defun org-repeat-by-cron--description (count)
  "Return the program's description of the entry at point, with COUNT dates."
  (let ((entry (org-repeat-by-cron--with-whole-log (org-repeat-by-cron--entry-or-refuse))))
    (org-repeat-by-cron--answer-or-refuse (org-repeat-by-cron--ask :task/describe (list :entry entry :count count)))))

;;;###autoload
(defun org-repeat-by-cron-streak ()
  "Return how long the task at point has been kept up, as (:current N :best N).
Each N is a number of due days in a row that were kept, as its log shows.
For a quota, it is a number of weeks or months."
  (let ((streak (plist-get (org-with-point-at (org-repeat-by-cron--target) (org-repeat-by-cron--description 0)) :streak)))
    (list :current (or (plist-get streak :current) 0) :best (or (plist-get streak :best) 0))))

;;;###autoload
(defun org-repeat-by-cron-describe ()
  "Say in English when the entry at point repeats, and mark it on a calendar.
This works in an Org buffer and in the agenda."
  (interactive)
  (pcase-let* ((`(,title . ,description)
                (org-with-point-at (org-repeat-by-cron--target)
                  (cons (org-no-properties (org-get-heading t t t t)) (org-repeat-by-cron--description 6))))
               (tracks (org-repeat-by-cron--tracks description)))
    (with-help-window "*Repeat schedule*"
      (with-current-buffer standard-output
        (insert title "\n")
        (when-let* ((streak (plist-get description :streak)))
          (insert "Streak: " (plist-get streak :text) "\n"))
        (insert "\n")
        (pcase-dolist (`(,keyword . ,track) tracks)
          (insert (propertize keyword 'face (cdr (assoc keyword org-repeat-by-cron--day-faces)))
                  " " (string-join (org-repeat-by-cron--track-lines track) "\n") "\n\n"))
        (org-repeat-by-cron--insert-calendar tracks)))))

(provide 'org-repeat-by-cron-describe)
;;; org-repeat-by-cron-describe.el ends here
