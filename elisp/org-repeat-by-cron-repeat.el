;;; org-repeat-by-cron-repeat.el --- Let Org repeat a task that has a rule  -*- lexical-binding: t; -*-

;;; Commentary:

;; Org reopens a task, notes LAST_REPEAT and logs it only if the task has a
;; repeater.  So it is lent one, which is never written to the buffer.  The
;; timestamps that a rule moves are kept from Org, and get the program's dates.

;;; Code:

(require 'cl-lib)
(require 'org-repeat-by-cron-advice)
(require 'org-repeat-by-cron-edit)
(require 'org-repeat-by-cron-transaction)

(defun org-repeat-by-cron--at-moved-timestamp-p (completion)
  "Return non-nil if Org must not move the timestamp at point in COMPLETION.
That is one which the program has a date for, or an app has moved."
  (let ((position (point)))
    (save-excursion
      (save-match-data
        (goto-char (org-repeat-by-cron--completion-heading completion))
        (or (org-repeat-by-cron--completion-moved-by-app completion)
            (cl-loop for key in '(:scheduled :deadline)
                     thereis (and (plist-member (org-repeat-by-cron--completion-change completion) key)
                                  (org-repeat-by-cron--find-timestamp key)
                                  (<= (match-beginning 1) position (match-end 1)))))))))

(defun org-repeat-by-cron--repeat-up-to-hook (completion repeat)
  "Call REPEAT, which is Org's repeat of COMPLETION, but stop at its hook.
By then Org has reopened the task, noted LAST_REPEAT and the log line,
and moved any timestamps that repeat by themselves.  Return the changes
of properties that are still to be announced."
  ;; Meanwhile hooks may edit or complete other tasks, and for those Org must do as usual.
  (let* ((repeating-p (lambda () (eq completion (org-repeat-by-cron--in-phase 'repeating))))
         (at-this-task-p (lambda () (and (funcall repeating-p) (org-repeat-by-cron--in-entry-of-p completion)))))
    (org-repeat-by-cron--hiding-timestamps
     at-this-task-p (apply-partially #'org-repeat-by-cron--at-moved-timestamp-p completion)
     (lambda ()
       (org-repeat-by-cron--holding-back-hooks
        repeating-p (lambda () (org-repeat-by-cron--catching-up nil repeat)))))))

(defun org-repeat-by-cron--put-planning (change)
  "Write the timestamps of CHANGE to the task at point, which Org has repeated."
  (org-repeat-by-cron--put-timestamps change)
  ;; As in Org, a SCHEDULED that nothing moves has had its day.
  (unless (or (plist-get change :scheduled) (org-get-repeat (or (org-entry-get nil "SCHEDULED") "")))
    (org-repeat-by-cron--put-timestamp :scheduled nil)))

(defun org-repeat-by-cron--let-org-repeat (completion repeat)
  "Call REPEAT to have Org repeat COMPLETION, and give the task its dates."
  (setf (org-repeat-by-cron--completion-phase completion) 'repeating)
  (org-repeat-by-cron--go-to completion)
  ;; `org-todo' has turned this off.  Org, or a hook that sets a property,
  ;; would then hide a lower-case drawer behind a new one.
  (let* ((case-fold-search t)
         (changed-properties (org-repeat-by-cron--repeat-up-to-hook completion repeat)))
    (org-repeat-by-cron--go-to completion)
    (when (org-entry-is-done-p)
      (user-error "Org did not reopen the task; check its REPEAT_TO_STATE, blockers and heading"))
    (org-repeat-by-cron--put-planning (org-repeat-by-cron--completion-change completion))
    (setf (org-repeat-by-cron--completion-phase completion) 'dated)
    (dolist (args changed-properties)
      (save-excursion (apply #'run-hook-with-args 'org-property-changed-functions args)))
    (run-hooks 'org-todo-repeat-hook))
  (org-repeat-by-cron--go-to completion))

(provide 'org-repeat-by-cron-repeat)
;;; org-repeat-by-cron-repeat.el ends here
