;;; org-repeat-by-cron-set.el --- Give tasks their dates without completing them  -*- lexical-binding: t; -*-

;;; Commentary:

;; No command here completes a task.

;;; Code:

(require 'org-repeat-by-cron-command)
(require 'org-repeat-by-cron-edit)
(require 'org-repeat-by-cron-lines)
(require 'org-repeat-by-cron-org)
(require 'org-repeat-by-cron-preview)
(require 'org-repeat-by-cron-request)

(defun org-repeat-by-cron--ask-for-date (method entry &rest params)
  "Return the change that METHOD with PARAMS gives for ENTRY, which is at point."
  (let ((change (org-repeat-by-cron--answer-or-refuse
                 (apply #'org-repeat-by-cron--ask-to-edit method entry params))))
    (when-let* ((reason (plist-get change :ended)))
      (user-error "There is no date to give the task: %s" reason))
    change))

(defun org-repeat-by-cron--reopen ()
  "Reopen the done task at point.
Left done with a rule, it would pass for one that was completed elsewhere."
  (let ((org-loop-over-headlines-in-active-region nil))
    (save-excursion (org-todo (org-repeat-by-cron--other-keyword (org-get-todo-state))))
    (save-excursion (org-add-planning-info nil nil 'closed))))

(defun org-repeat-by-cron--set-here (schedule &optional offered)
  "Give the entry at point SCHEDULE, and say what it has got.
OFFERED is as for `org-repeat-by-cron-set'."
  (when (string-blank-p schedule)
    (user-error "The rule is empty; try one such as \"every Monday\""))
  (let ((change (org-repeat-by-cron--ask-for-date
                 :task/set (org-repeat-by-cron--read-for-new-rule offered)
                 :text (string-clean-whitespace schedule) :offered (org-string-nw-p offered))))
    (atomic-change-group
      (org-repeat-by-cron--schedule-plain-timestamp (org-repeat-by-cron--read))
      (org-repeat-by-cron--write change)
      (org-repeat-by-cron--unfinish)
      (when (org-entry-is-done-p) (org-repeat-by-cron--reopen)))
    (message "%s%s" (org-repeat-by-cron--planning-text)
             (if-let* ((warning (plist-get change :warning)))
                 (concat "; but " (car (org-repeat-by-cron--locate-fault warning)))
               ""))))

(defun org-repeat-by-cron--read-schedule ()
  "Read a schedule, and return a list of that and the line that was offered.
Several marked entries have no line in common, so nothing is deleted from them."
  (pcase (org-repeat-by-cron--headings-to-act-on)
    (`(,only) (org-repeat-by-cron--read-rule only))
    (`(,first . ,_) (list (car (org-repeat-by-cron--read-rule first)) ""))))

;;;###autoload
(defun org-repeat-by-cron-set (rule &optional offered)
  "Give the entry at point the RULE, and its first date.
RULE is in English, cron or RRULE.  It may go on with a start,
an end, a zone and days off, as in \"every Thursday until June 30\";
those become properties of their own.  Today counts as a first date,
unless the task was done today.  A task that is done is reopened.
If its only timestamp is a plain one, that becomes SCHEDULED.

This works in an Org buffer and in the agenda.  Interactively, offer
the whole schedule as one line, and show what it means while it is
edited.  That line is OFFERED, and what is deleted from it is removed.
Without it, what RULE leaves out stays, but \"forever\" removes an end.
With it, a heading that has no keyword and no date becomes an event."
  (interactive (org-repeat-by-cron--read-schedule))
  (org-repeat-by-cron--on-entries "Set" (lambda () (org-repeat-by-cron--set-here rule offered))))

(defun org-repeat-by-cron--remove-here ()
  "Remove the rule of the entry at point, and say so."
  (barf-if-buffer-read-only)
  (unless (atomic-change-group (org-repeat-by-cron--remove-properties))
    (user-error "This entry has no rule"))
  (message (if (org-repeat-by-cron--repeating-timestamps (org-repeat-by-cron--read))
               "The rule is removed; Org's own repeater is left"
             "The rule is removed")))

;;;###autoload
(defun org-repeat-by-cron-remove ()
  "Remove the rule of the entry at point, with its other REPEAT_ properties.
Its timestamps stay as they are."
  (interactive)
  (org-repeat-by-cron--on-entries "Removed the rule of" #'org-repeat-by-cron--remove-here))

(defun org-repeat-by-cron--align-entry ()
  "Align the entry at point, and return 1 if it moved, else 0."
  (if-let* ((change (org-repeat-by-cron--ask-for-date
                     :task/align (org-repeat-by-cron--with-completions (org-repeat-by-cron--open-entry-or-refuse)))))
      (atomic-change-group
        (org-repeat-by-cron--write change)
        (message "Moved to %s" (org-repeat-by-cron--planning-text))
        1)
    (message "The task is on its schedule already")
    0))

(defun org-repeat-by-cron--align-many (buffers &optional start end)
  "Align the open tasks of BUFFERS, between START and END; return how many moved."
  (let ((moved 0) (stuck 0))
    (dolist (buffer buffers)
      (with-current-buffer buffer
        (org-repeat-by-cron--each-entry
         (lambda (entry)
           (unless (org-repeat-by-cron--finished-p entry)
             (pcase (org-repeat-by-cron--ask-to-edit :task/align (org-repeat-by-cron--with-completions entry))
               ((pred org-repeat-by-cron--no-rule-p))
               (`(,(or :fault :ended) . ,_) (cl-incf stuck))
               ('nil)
               (change (atomic-change-group (org-repeat-by-cron--write change))
                       (cl-incf moved)))))
         start end)))
    (message "Aligned %s%s" (org-repeat-by-cron--counted moved "task")
             (if (zerop stuck) ""
               (format "; %d faulty or ended, and left alone (see M-x org-repeat-by-cron-check)"
                       stuck)))
    moved))

;;;###autoload
(defun org-repeat-by-cron-align (&optional all)
  "Move a task to its next occurrence if it has no date, or is on a wrong day.
After its rule was edited, that is the first occurrence from today.
Act on the entry at point, or on those in the active region of an Org
buffer.  With prefix argument ALL, act on the agenda files.  Return the
number of tasks moved."
  (interactive "P")
  (cond (all (org-repeat-by-cron--undoably (lambda () (org-repeat-by-cron--align-many (org-repeat-by-cron--buffers t)))))
        ((and (derived-mode-p 'org-mode) (use-region-p))
         (org-repeat-by-cron--align-many
          (list (current-buffer))
          (org-with-point-at (region-beginning)
            (org-repeat-by-cron--back-to-heading)
            (point))
          (org-with-point-at (1- (region-end)) (org-entry-end-position))))
        (t (apply #'+ (org-repeat-by-cron--on-entries "Aligned" #'org-repeat-by-cron--align-entry)))))

(provide 'org-repeat-by-cron-set)
;;; org-repeat-by-cron-set.el ends here
