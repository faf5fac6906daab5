;;; org-repeat-by-cron-set.el --- Give tasks their dates without completing them  -*- lexical-binding: t; -*-

;;; Commentary:

;; Neither command changes a keyword or logs anything.

;;; Code:

(require 'org-repeat-by-cron-edit)
(require 'org-repeat-by-cron-preview)
(require 'org-repeat-by-cron-request)

(declare-function org-agenda-redo "org-agenda")

(defun org-repeat-by-cron--place (entry &rest params)
  "Return the change that puts ENTRY at point on its schedule, given PARAMS."
  (let ((change (org-repeat-by-cron--insist
                 (apply #'org-repeat-by-cron--ask-to-edit :task/align entry params))))
    (when-let* ((reason (plist-get change :ended)))
      (user-error "There is no date to give the task: %s" reason))
    change))

(defun org-repeat-by-cron--refresh-agenda ()
  "If this is the agenda, show the new dates, keeping the last message."
  (when (derived-mode-p 'org-agenda-mode)
    (let ((last-message (current-message)))
      (org-agenda-redo)
      (when last-message (message "%s" last-message)))))

;;;###autoload
(defun org-repeat-by-cron-set (rule)
  "Give the entry at point the cron RULE, its first date, and its anchor.
Today counts as a first date.  This works in an Org buffer and in the
agenda.  Interactively, show what the rule means while it is typed."
  (interactive (list (org-repeat-by-cron--read-rule (org-repeat-by-cron--target))))
  (when (string-blank-p rule)
    (user-error "The rule is empty; try one such as \"* * MON\""))
  (org-with-point-at (org-repeat-by-cron--target)
    (let* ((rule (string-clean-whitespace rule))
           (change (org-repeat-by-cron--place
                    ;; The old anchor is replaced, so it may as well be unreadable.
                    (org-combine-plists (org-repeat-by-cron--read) (list :cron rule :anchor nil))
                    :restart t)))
      (atomic-change-group
        (org-repeat-by-cron--put-property :cron rule)
        (org-entry-delete nil (concat (car (org-repeat-by-cron--property :cron)) "+"))
        (org-repeat-by-cron--write change))
      (message "%s" (org-repeat-by-cron--planning-text))))
  (org-repeat-by-cron--refresh-agenda))

(defun org-repeat-by-cron--align-entry ()
  "Align the entry at point, and return 1 if it moved, else 0."
  (let ((entry (org-repeat-by-cron--entry-or-refuse)))
    (when (org-repeat-by-cron--finished-p entry)
      (user-error "The task is finished, so it needs no date"))
    (if-let* ((change (org-repeat-by-cron--place entry)))
        (atomic-change-group
          (org-repeat-by-cron--write change)
          (message "Moved to %s" (org-repeat-by-cron--planning-text))
          1)
      (message "The task is on its schedule already")
      0)))

(defun org-repeat-by-cron--align-many (buffers &optional start end)
  "Align the open tasks of BUFFERS, between START and END; return how many moved."
  (let ((moved 0) (stuck 0))
    (dolist (buffer buffers)
      (with-current-buffer buffer
        (org-repeat-by-cron--each-entry
         (lambda (entry)
           (unless (org-repeat-by-cron--finished-p entry)
             (pcase (org-repeat-by-cron--ask-to-edit :task/align entry)
               (`(,(or :fault :ended) . ,_) (cl-incf stuck))
               ('nil)
               (change (atomic-change-group (org-repeat-by-cron--write change))
                       (cl-incf moved)))))
         start end)))
    (message "Moved %d task%s%s" moved (if (= moved 1) "" "s")
             (if (zerop stuck) ""
               (format "; %d faulty or ended, and left alone (see M-x org-repeat-by-cron-check)"
                       stuck)))
    moved))

;;;###autoload
(defun org-repeat-by-cron-align (&optional all)
  "Move a task to its next occurrence if it has no date, or is on a wrong day.
Act on the entry at point, or on those in the active region of an Org
buffer.  With prefix argument ALL, act on the agenda files.  Return the
number of tasks moved."
  (interactive "P")
  (prog1 (cond (all (org-repeat-by-cron--align-many
                     (mapcar #'org-get-agenda-file-buffer (org-agenda-files))))
               ((and (derived-mode-p 'org-mode) (use-region-p))
                (org-repeat-by-cron--align-many
                 (list (current-buffer))
                 (org-with-point-at (region-beginning)
                   (org-repeat-by-cron--back-to-heading)
                   (point))
                 (org-with-point-at (1- (region-end)) (org-entry-end-position))))
               (t (org-with-point-at (org-repeat-by-cron--target)
                    (org-repeat-by-cron--align-entry))))
    (org-repeat-by-cron--refresh-agenda)))

(provide 'org-repeat-by-cron-set)
;;; org-repeat-by-cron-set.el ends here
