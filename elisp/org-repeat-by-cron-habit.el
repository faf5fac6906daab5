;;; org-repeat-by-cron-habit.el --- Habit graphs that follow the rule  -*- lexical-binding: t; -*-

;;; Commentary:

;; Org colours each day of a graph by comparing it with the day on which
;; the habit was then due, and it guesses that day from the repeater.
;; For a habit with a rule, the due day comes from the program.

;;; Code:

(require 'org-habit)
(require 'org-repeat-by-cron-org)

;; Habits without a rule need none of this loaded.
(declare-function org-repeat-by-cron--ask-for-view "org-repeat-by-cron-view")

(defvar org-repeat-by-cron--habits (make-hash-table :test #'eq :weakness 'key)
  "Maps each parsed habit that has a rule to what its graph needs.
That is (FIRST-DAY . DUE-DAYS), or (BUFFER HEADING . TASK) until it is drawn.")

(defun org-repeat-by-cron--tell-interval (habit item)
  "Give HABIT, which is ITEM of a batch, the interval of its rule."
  (when-let* ((answer (car (org-repeat-by-cron--ask-for-view :tasks/describe (list item))))
              (gap (plist-get (plist-get answer :summary) :gap)))
    (org-repeat-by-cron--set-habit-interval habit gap)))

(defun org-repeat-by-cron--around-habit (parse &optional position)
  "Call PARSE on the habit at POSITION, and note it if it has a rule."
  (org-with-point-at position
    (if-let* ((entry (save-excursion
                       (and (org-repeat-by-cron--back-to-heading)
                            (org-repeat-by-cron--entry-without-history (org-repeat-by-cron--drawer))))))
        (let ((habit (progn (org-repeat-by-cron--back-to-heading) (org-repeat-by-cron--parse-habit parse position))))
          ;; org-window-habit parses it into an object, and draws that itself.
          (when (and (consp habit) (not (org-repeat-by-cron--cancelled-p entry))
                     (org-repeat-by-cron--load 'org-repeat-by-cron-view))
            (let ((item (list (current-buffer) (point) :entry entry
                              :done (vconcat (org-habit-done-dates habit))
                              :slack (- (org-habit-deadline-repeat habit)
                                        (org-habit-scheduled-repeat habit)))))
              (puthash habit item org-repeat-by-cron--habits)
              ;; Outside the agenda it is for such as org-habit-stats, which go by the interval.
              (unless (bound-and-true-p org-repeat-by-cron--shown-day)
                (save-match-data (org-repeat-by-cron--tell-interval habit item)))))
          habit)
      (funcall parse position))))

(defun org-repeat-by-cron--fetch-habits ()
  "Fetch the due days of all the habits that have not been drawn, at once."
  (let* ((waiting (cl-loop for habit being the hash-keys of org-repeat-by-cron--habits
                           using (hash-values item)
                           when (buffer-live-p (car item)) collect (cons habit item)))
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
    (when (buffer-live-p (car (gethash habit org-repeat-by-cron--habits)))
      (save-match-data (org-repeat-by-cron--fetch-habits)))
    (pcase (gethash habit org-repeat-by-cron--habits)
      ((and `(,(and first (pred integerp)) . ,due)
            (guard (and day (< -1 (- day first) (length due)))))
       `(,habit ,day ,(aref due (- day first)) ,@more))
      (_ args))))

(provide 'org-repeat-by-cron-habit)
;;; org-repeat-by-cron-habit.el ends here
