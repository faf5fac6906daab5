;;; org-repeat-by-cron-menu.el --- One menu of all the commands  -*- lexical-binding: t; -*-

;;; Commentary:

;; It is headed by the schedule of the entry at point.

;;; Code:

(require 'transient)
(require 'org-repeat-by-cron)
(require 'org-repeat-by-cron-command)
(require 'org-repeat-by-cron-eldoc)
(require 'org-repeat-by-cron-words)

(defvar org-repeat-by-cron--menu-heading ""
  "The first line of the menu.")

(defun org-repeat-by-cron--schedule-line ()
  "Return the entry at point and its schedule, in short."
  (condition-case failure
      (org-with-point-at (org-repeat-by-cron--target)
        (let* ((entry (org-repeat-by-cron--entry))
               (answer (and entry (org-repeat-by-cron--ask :task/describe `(:entry ,entry :count 1)))))
          (concat (org-repeat-by-cron--title) ": "
                  (cond ((or (not entry) (org-repeat-by-cron--no-rule-p answer)) "no rule")
                        ((org-repeat-by-cron--cancelled-p entry) "finished for good")
                        ((org-repeat-by-cron--fault-text answer))
                        (t (org-repeat-by-cron--short-form answer))))))
    (user-error (error-message-string failure))))

;;;###autoload (autoload 'org-repeat-by-cron-menu "org-repeat-by-cron-menu" nil t)
(transient-define-prefix org-repeat-by-cron-menu ()
  "Show the schedule of the entry at point, and the commands for it."
  [:description
   (lambda () org-repeat-by-cron--menu-heading)
   ["This entry"
    ("e" "Set the rule" org-repeat-by-cron-set)
    ("d" "Describe" org-repeat-by-cron-describe)
    ("a" "Align with the rule" org-repeat-by-cron-align)
    ("r" "Remove the rule" org-repeat-by-cron-remove)]
   ["Its dates"
    ("s" "Skip this one" org-repeat-by-cron-skip)
    ("v" "Move this one" org-repeat-by-cron-move)
    ("o" "Call off a date" org-repeat-by-cron--call-off)
    ("x" "Add an extra date" org-repeat-by-cron--add-date)
    ("p" "Pause for a while" org-repeat-by-cron--pause)]
   ["All entries"
    ("l" "List" org-repeat-by-cron-list)
    ("y" "Sync from a phone" org-repeat-by-cron-sync)
    ("c" "Check" org-repeat-by-cron-check)
    ("D" "Doctor" org-repeat-by-cron-doctor)]]
  (interactive)
  (setq org-repeat-by-cron--menu-heading (org-repeat-by-cron--schedule-line))
  (transient-setup 'org-repeat-by-cron-menu))

(provide 'org-repeat-by-cron-menu)
;;; org-repeat-by-cron-menu.el ends here
