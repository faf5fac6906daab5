;;; org-repeat-by-cron-checklist.el --- Start a task's boxes and subtasks afresh  -*- lexical-binding: t; -*-

;;; Commentary:

;; For RESET_CHECK_BOXES and RESET_SUBTASKS.  The functions here expect
;; point at the start of the heading in a widened buffer, and leave it there.

;;; Code:

(require 'org-repeat-by-cron-edit)
(require 'org-repeat-by-cron-org)

(defun org-repeat-by-cron--goes-its-own-way-p ()
  "Return non-nil if the subtask repeats by itself, or is archived or commented."
  (let ((entry (org-repeat-by-cron--read)))
    (or (org-repeat-by-cron--may-have-rule-p entry)
        (org-repeat-by-cron--repeating-timestamps entry)
        (org-in-commented-heading-p 'no-inheritance)
        (org-in-archived-heading-p 'no-inheritance))))

(defun org-repeat-by-cron--each-subtask (function)
  "Call FUNCTION at each heading below the task that comes back with it."
  (save-excursion
    (let ((level (org-current-level)))
      (while (and (outline-next-heading) (> (org-current-level) level))
        (if (org-repeat-by-cron--goes-its-own-way-p)
            (org-end-of-subtree t)
          (save-excursion (funcall function)))))))

(defun org-repeat-by-cron--clear-boxes ()
  "Clear the boxes in the entry's own text, and count them anew."
  (save-excursion
    (let ((end (org-entry-end-position)) cleared)
      (save-excursion
        (while (re-search-forward "\\[[-Xx]\\]" end t)
          (when (and (org-at-item-checkbox-p) (= (match-end 1) (point)))
            (org-repeat-by-cron--replace (match-beginning 1) (match-end 1) "[ ]")
            (setq cleared t))))
      (when cleared (org-update-checkbox-count-maybe)))))

(defun org-repeat-by-cron--reopen-subtask ()
  "Reopen the subtask if it is done, and count it anew."
  (when (org-entry-is-done-p)
    (org-repeat-by-cron--reopen-silently)
    (when org-provide-todo-statistics
      ;; A hook that closes a task with its last subtask would also reopen it.
      (let ((org-after-todo-statistics-hook nil))
        (org-update-parent-todo-statistics))))
  (org-repeat-by-cron--remove-closed))

(defun org-repeat-by-cron--shift-planning (days)
  "Move the entry's SCHEDULED and DEADLINE by DAYS."
  (save-excursion
    (forward-line)
    (when (let ((case-fold-search t)) (looking-at-p org-planning-line-re))
      (while (re-search-forward org-ts-regexp (line-end-position) t)
        (let ((inside (1+ (match-beginning 0))))
          (goto-char inside)
          (org-timestamp-change days 'day)
          (goto-char inside))))))

(defun org-repeat-by-cron--move-subtasks (change)
  "Move the dates of the task's subtasks by the days in CHANGE."
  (let ((days (or (plist-get change :subtaskDays) 0)))
    (unless (zerop days)
      (org-repeat-by-cron--each-subtask (lambda () (org-repeat-by-cron--shift-planning days))))))

(defun org-repeat-by-cron--start-afresh (entry change)
  "Reset the boxes and subtasks of ENTRY if it asks for that.  CHANGE moved it on."
  (when (plist-get entry :resetsBoxes)
    (org-repeat-by-cron--clear-boxes)
    (org-repeat-by-cron--each-subtask #'org-repeat-by-cron--clear-boxes))
  (when (plist-get entry :resetsSubtasks)
    (org-repeat-by-cron--each-subtask #'org-repeat-by-cron--reopen-subtask)
    (org-repeat-by-cron--move-subtasks change)))

(provide 'org-repeat-by-cron-checklist)
;;; org-repeat-by-cron-checklist.el ends here
