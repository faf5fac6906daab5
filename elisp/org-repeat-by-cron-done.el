;;; org-repeat-by-cron-done.el --- Complete a task from a script  -*- lexical-binding: t; -*-

;;; Commentary:

;; Batch Emacs runs no command loop, so Org's log line is never written
;; there, and nobody can answer a question.

;;; Code:

(require 'org-repeat-by-cron-command)
(require 'org-repeat-by-cron-complete)
(require 'org-repeat-by-cron-server)

(defun org-repeat-by-cron--refuse-question (question)
  "Signal that a script cannot answer QUESTION."
  (user-error "A script cannot answer the question: %s" question))

(defun org-repeat-by-cron--mark-done-unattended ()
  "Mark the task at point done and write its log line, asking nothing."
  (let ((org-repeat-by-cron--may-ask nil)
        ;; Outside batch mode this would stop a hook's `sit-for' too.
        (inhibit-interaction (or inhibit-interaction noninteractive))
        (org-loop-over-headlines-in-active-region nil))
    (org-repeat-by-cron--catching-up
     #'org-repeat-by-cron--refuse-question
     (lambda ()
       (org-repeat-by-cron--with-note-slot
        (lambda ()
          (org-todo 'done)
          (org-repeat-by-cron--write-note 'force)))))))

;;;###autoload
(defun org-repeat-by-cron-done ()
  "Complete the task at point, write its log line, and return its new dates.
The value is (:scheduled TIMESTAMP :deadline TIMESTAMP), each a string
or nil.  It is nil if the task stays done.  Nothing is asked, and
`global-org-repeat-by-cron-mode' need not be on.

Signal a `user-error', with the entry unchanged, if the task is done
already, is blocked, or cannot be given its dates."
  (org-with-point-at (org-repeat-by-cron--target)
    (when (org-entry-is-done-p)
      (user-error "The task is done already"))
    (let ((tick (buffer-chars-modified-tick)))
      (org-repeat-by-cron--with-completion-on #'org-repeat-by-cron--mark-done-unattended)
      ;; Called from Lisp, `org-todo' gives way to a blocker without a signal.
      (when (= tick (buffer-chars-modified-tick))
        (user-error "The task is blocked; finish what it depends on first")))
    (unless (org-entry-is-done-p)
      (list :scheduled (org-repeat-by-cron--timestamp :scheduled)
            :deadline (org-repeat-by-cron--timestamp :deadline)))))

(provide 'org-repeat-by-cron-done)
;;; org-repeat-by-cron-done.el ends here
