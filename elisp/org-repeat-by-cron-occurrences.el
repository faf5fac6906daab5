;;; org-repeat-by-cron-occurrences.el --- Skip, move or add one occurrence  -*- lexical-binding: t; -*-

;;; Commentary:

;; The program picks the occurrence, and words what was done to it.

;;; Code:

(require 'org-repeat-by-cron-checklist)
(require 'org-repeat-by-cron-edit)
(require 'org-repeat-by-cron-lines)
(require 'org-repeat-by-cron-words)

(defvar org-end-time-was-given)
(defvar org-time-was-given)

(defun org-repeat-by-cron--change-plan-here (method params)
  "Make the edits that METHOD with PARAMS gives for the entry at point, and say so.
Return non-nil if the task has got another date."
  (let* ((entry (org-repeat-by-cron--with-completions (org-repeat-by-cron--open-entry-or-refuse)))
         (plan (org-repeat-by-cron--answer-or-refuse (apply #'org-repeat-by-cron--ask-to-edit method entry params)))
         (change (plist-get plan :change)))
    (atomic-change-group
      (org-repeat-by-cron--write change)
      (if (eq (plist-get plan :movesOn) t)
          (org-repeat-by-cron--start-afresh entry change)
        (org-repeat-by-cron--move-subtasks change)))
    (message "%s" (org-repeat-by-cron--with-day-names (plist-get plan :report)))
    (or (plist-get change :scheduled) (plist-get change :deadline))))

(defun org-repeat-by-cron--change-plan (deed method &rest params)
  "Call METHOD with PARAMS for the occurrence of this line, or of each marked one.
DEED says what was done, if to several."
  (let (moved)
    (org-repeat-by-cron--on-targets
     deed (if (plist-get params :date)
              (mapcar #'list (org-repeat-by-cron--headings-to-act-on))
            (org-repeat-by-cron--targets))
     (lambda (line)
       ;; A task's present occurrence can have several lines, and the next must not pay for the second.
       (unless (member (point-marker) moved)
         (when (org-repeat-by-cron--change-plan-here method `(:line ,line ,@params))
           (push (point-marker) moved)))))
    nil))

;;;; Reading dates

(defun org-repeat-by-cron--find-occurrence (&optional date)
  "Return the program's answer about the occurrence on DATE, or that of this line."
  (pcase-let ((`(,heading . ,line) (car (org-repeat-by-cron--targets))))
    (org-with-point-at heading
      (org-repeat-by-cron--ask :occurrence/find (list :entry (org-repeat-by-cron--open-entry-or-refuse) :line line :date date)))))

(defun org-repeat-by-cron--day-in-hand ()
  "Return the day of the occurrence that a command would act on, or else today."
  (or (plist-get (plist-get (org-repeat-by-cron--find-occurrence) :date) :day) (org-today)))

(defun org-repeat-by-cron--read-date (prompt day)
  "Read a date in Org's way, with PROMPT and with DAY as the default.
It has a time only if the user gave one."
  (let* ((org-time-was-given nil)
         (org-end-time-was-given nil)
         (date (org-read-date nil nil nil prompt (org-time-from-absolute (max day (org-today))))))
    (concat date (and org-end-time-was-given "-") org-end-time-was-given)))

(defun org-repeat-by-cron--read-new-date (from)
  "Read the date to move the occurrence on FROM to, or that of this line.
The prompt names it, since the line may be for another of its dates."
  (if (cdr (org-repeat-by-cron--targets))
      (org-repeat-by-cron--read-date "Move the marked ones to" (org-today))
    (let* ((answer (org-repeat-by-cron--find-occurrence from))
           (found (org-with-point-at (org-repeat-by-cron--target) (org-repeat-by-cron--answer-or-refuse answer)))
           (date (plist-get found :date)))
      (org-repeat-by-cron--read-date
       (format "Move %s%s to" (if (eq (plist-get found :isDeadline) t) "the deadline " "") (org-repeat-by-cron--date-text date))
       (plist-get date :day)))))

;;;; The commands

;;;###autoload
(defun org-repeat-by-cron-skip (&optional through)
  "Leave out one occurrence, without completing it.
That is a task's present one, so the task moves on to its next, or an
event's next one.  On an agenda line for a later day, it is that day's
and no other.  Nothing is logged or counted.

With THROUGH, a date such as \"2026-07-17\", pause from that occurrence
through that day.  An earlier day ends a pause early.  Interactively, a
prefix argument asks for the date.

In the agenda, act on the marked lines if there are any."
  (interactive (list (and current-prefix-arg (org-repeat-by-cron--read-date "Pause through" (org-today)))))
  (org-repeat-by-cron--change-plan (if through "Paused" "Skipped") :occurrence/skip :through through))

;;;###autoload
(defun org-repeat-by-cron-move (&optional from to)
  "Move the occurrence on the date FROM to the date TO, and no other.
Both are strings such as \"2026-03-12\", and may have a time.  Without
one, the occurrence keeps its own.  Without FROM, move the occurrence
that `org-repeat-by-cron-skip' would leave out.  Without TO, ask for it.
Interactively, a prefix argument asks for FROM too."
  (interactive (list (and current-prefix-arg (org-repeat-by-cron--read-date "Move which" (org-repeat-by-cron--day-in-hand)))))
  (org-repeat-by-cron--change-plan "Moved" :occurrence/move :date from :to (or to (org-repeat-by-cron--read-new-date from))))

(defun org-repeat-by-cron--read-break ()
  "Read the first and the last day of a break, and return them in a list."
  (let ((first (org-repeat-by-cron--read-date "Pause from" (or (org-get-at-bol 'day) (org-today)))))
    (list first (org-repeat-by-cron--read-date (format "Pause from %s through" first) (org-time-string-to-absolute first)))))

(defun org-repeat-by-cron--pause (first last)
  "Leave out the occurrences from the date FIRST through the date LAST."
  (interactive (org-repeat-by-cron--read-break))
  (org-repeat-by-cron--change-plan "Paused" :occurrence/skip :date first :through last))

(defun org-repeat-by-cron--call-off (date)
  "Call off the occurrence on DATE, and no other."
  (interactive (list (org-repeat-by-cron--read-date "Call off" (org-repeat-by-cron--day-in-hand))))
  (org-repeat-by-cron--change-plan "Called off" :occurrence/skip :date date))

(defun org-repeat-by-cron--add-date (date)
  "Add an extra occurrence on DATE."
  (interactive (list (org-repeat-by-cron--read-date "Extra" (org-repeat-by-cron--day-in-hand))))
  (org-repeat-by-cron--change-plan "Added a date to" :occurrence/add :date date))

(provide 'org-repeat-by-cron-occurrences)
;;; org-repeat-by-cron-occurrences.el ends here
