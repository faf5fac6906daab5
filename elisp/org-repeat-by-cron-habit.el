;;; org-repeat-by-cron-habit.el --- Habit graphs that follow the rule  -*- lexical-binding: t; -*-

;;; Commentary:

;; Org colours each day of a graph by comparing it with the day on which
;; the habit was then due, and it guesses that day from the repeater.
;; For a habit with a rule, the due day comes from the server.

;;; Code:

(require 'org-habit)
(require 'org-repeat-by-cron-org)

;; Habits without a rule need none of this loaded.
(autoload 'org-repeat-by-cron--ask-for-view "org-repeat-by-cron-view")

(defvar org-repeat-by-cron--habits (make-hash-table :test #'eq :weakness 'key)
  "Maps each habit with a rule to (FIRST-DAY . DUE-DAYS), or to `waiting'.")

(defvar org-repeat-by-cron--waiting-habits nil
  "The habits that Org has parsed but not drawn, as (HABIT BUFFER HEADING . TASK).")

(defun org-repeat-by-cron--around-habit (parse &optional position)
  "Call PARSE on the habit at POSITION, and note it if it has a rule."
  (pcase (org-with-point-at position
           (and (org-repeat-by-cron--back-to-heading)
                (list (org-repeat-by-cron--entry) (current-buffer) (point))))
    (`(,(and entry (pred identity)) ,buffer ,heading)
     (let ((habit (org-repeat-by-cron--parse-habit parse position)))
       (unless (org-repeat-by-cron--cancelled-p entry)
         (puthash habit 'waiting org-repeat-by-cron--habits)
         (push (list habit buffer heading
                     :entry entry
                     :done (vconcat (org-habit-done-dates habit))
                     :slack (- (org-habit-deadline-repeat habit)
                               (org-habit-scheduled-repeat habit)))
               org-repeat-by-cron--waiting-habits))
       habit))
    (_ (funcall parse position))))

(defun org-repeat-by-cron--fetch-habits ()
  "Fetch the due days of all the waiting habits at once."
  (let* ((waiting (seq-filter (lambda (item) (buffer-live-p (nth 1 item)))
                              (prog1 org-repeat-by-cron--waiting-habits
                                (setq org-repeat-by-cron--waiting-habits nil))))
         (first (- (org-today) org-habit-preceding-days))
         (answers (org-repeat-by-cron--ask-for-view
                   :tasks/habits (mapcar #'cdr waiting)
                   :first first :last (+ (org-today) org-habit-following-days))))
    (dolist (item waiting)
      (puthash (car item) (cons first (plist-get (pop answers) :due))
               org-repeat-by-cron--habits))))

(defun org-repeat-by-cron--habit-day (args)
  "Return ARGS of `org-habit-get-faces' with the due day that the rule gives."
  (pcase-let ((`(,habit ,day ,_ . ,more) args))
    (when (eq (gethash habit org-repeat-by-cron--habits) 'waiting)
      (save-match-data (org-repeat-by-cron--fetch-habits)))
    (pcase (gethash habit org-repeat-by-cron--habits)
      ((and `(,first . ,due) (guard (and day (< -1 (- day first) (length due)))))
       `(,habit ,day ,(aref due (- day first)) ,@more))
      (_ args))))

(provide 'org-repeat-by-cron-habit)
;;; org-repeat-by-cron-habit.el ends here
