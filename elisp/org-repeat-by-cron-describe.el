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

(defun org-repeat-by-cron--insert-abreast (texts)
  "Insert TEXTS on one line, each in a column as wide as a month.
Insert nothing if all are blank."
  (dolist (text texts)
    (insert (truncate-string-to-width text calendar-month-width nil ?\s)))
  (delete-horizontal-space)
  (unless (bolp) (insert "\n")))

(defun org-repeat-by-cron--insert-calendar (tracks)
  "Insert the first three months that have a date of TRACKS, with those marked."
  (let* ((marks (mapcan (pcase-lambda (`(,keyword . ,track))
                          (mapcar (lambda (date)
                                    (cons (calendar-gregorian-from-absolute (plist-get date :day))
                                          (cdr (assoc keyword org-repeat-by-cron--day-faces))))
                                  (plist-get track :dates)))
                        tracks))
         (months (delete-dups (mapcar (pcase-lambda (`((,month ,_ ,year) . ,_)) (list month year))
                                      (seq-sort #'calendar-date-compare marks))))
         (blocks (mapcar (pcase-lambda (`(,month ,year)) (org-repeat-by-cron--month-lines month year marks))
                         (seq-take months 3))))
    (dotimes (line (apply #'max 0 (mapcar #'length blocks)))
      (org-repeat-by-cron--insert-abreast (mapcar (lambda (block) (or (nth line block) "")) blocks)))))

(defun org-repeat-by-cron--keyword-label (keyword)
  "Return KEYWORD in the face of its days on the calendar."
  (propertize keyword 'face (cdr (assoc keyword org-repeat-by-cron--day-faces))))

(defun org-repeat-by-cron--insert-description (title is-habit description)
  "Insert DESCRIPTION of the entry TITLE, which is a habit if IS-HABIT.
The calendar comes early, so that it shows in a small window."
  (let ((tracks (org-repeat-by-cron--tracks description))
        (streak (plist-get description :streak)))
    (insert title (if streak (concat "    Streak: " (plist-get streak :text)) "") "\n")
    (pcase-dolist (`(,keyword . ,track) tracks)
      (insert (org-repeat-by-cron--keyword-label keyword) ": " (propertize (plist-get track :summary) 'face 'bold) "\n"))
    (insert "\n")
    (org-repeat-by-cron--insert-calendar tracks)
    (pcase-dolist (`(,keyword . ,track) tracks)
      (insert "\n" (if (cdr tracks) (concat (org-repeat-by-cron--keyword-label keyword) "\n") ""))
      (mapc #'org-repeat-by-cron--insert-abreast (seq-partition (org-repeat-by-cron--date-lines track) 3))
      (dolist (line (org-repeat-by-cron--detail-lines track))
        (insert line "\n")))
    (when (and streak (not is-habit) (< (plist-get streak :current) (plist-get streak :best)))
      (insert "A skip, move or pause ends the streak too, unless the task has STYLE: habit\n"))))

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
  (let ((facts (org-with-point-at (org-repeat-by-cron--target)
                 (list (org-repeat-by-cron--title) (org-repeat-by-cron--habit-p (org-repeat-by-cron--drawer))
                       (org-repeat-by-cron--description 6)))))
    (with-help-window "*Repeat schedule*"
      (with-current-buffer standard-output
        (setq word-wrap t)
        (apply #'org-repeat-by-cron--insert-description facts)))
    (when-let* ((window (get-buffer-window "*Repeat schedule*")))
      (fit-window-to-buffer window))))

(provide 'org-repeat-by-cron-describe)
;;; org-repeat-by-cron-describe.el ends here
