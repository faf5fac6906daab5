;;; org-repeat-by-cron-org.el --- Where the package takes hold of Org  -*- lexical-binding: t; -*-

;;; Commentary:

;; Every piece of advice, every hook that the mode sets, and every use
;; of Org's internals, for Org 9.5 to 9.8.  Entries without a rule pass
;; through the advice untouched.

;;; Code:

(require 'cl-lib)
(require 'org-repeat-by-cron-entry)

(defconst org-repeat-by-cron--completion-ties
  ;; No hook learns of the -1 prefix, or can undo a completion that fails.
  '((advice org-todo :around org-repeat-by-cron--around-todo "complete")
    ;; The only hook that knows the new keyword before anything has changed.
    (hook org-todo-get-default-hook 100 org-repeat-by-cron--before-change "complete")
    ;; A series that is over must keep Org from repeating by a cookie.
    (advice org-auto-repeat-maybe :around org-repeat-by-cron--around-repeat "complete")
    (hook org-todo-repeat-hook 100 org-repeat-by-cron--hush "complete")
    (hook org-trigger-hook -100 org-repeat-by-cron-on-done "complete"))
  "The ties that completion needs, as (KIND SYMBOL WHERE FUNCTION FILE).")

(defconst org-repeat-by-cron--view-ties
  '((hook org-agenda-mode-hook 0 org-repeat-by-cron--begin-agenda "agenda")
    (advice org-agenda-get-scheduled :around org-repeat-by-cron--around-collect "agenda")
    (advice org-agenda-get-deadlines :around org-repeat-by-cron--around-collect "agenda")
    (advice org-habit-parse-todo :around org-repeat-by-cron--around-habit "habit")
    (advice org-habit-get-faces :filter-args org-repeat-by-cron--habit-day "habit")
    (hook org-mode-hook 0 org-repeat-by-cron--eldoc-on "eldoc"))
  "The ties that the agenda, habits and Eldoc need.")

(defconst org-repeat-by-cron--repeat-ties
  ;; Org finds a timestamp's repeats with the first, giving it the position.
  ;; It takes a repeat's time from the timestamp, and hands it to the second.
  '((advice org-time-string-to-absolute :around org-repeat-by-cron--around-day "agenda")
    (advice org-agenda-format-item :filter-args org-repeat-by-cron--item-time "agenda"))
  "Ties that run for every agenda item, and so are made only once a rule is seen.")

(defvar org-repeat-by-cron--added-properties nil
  "The names that the mode has added to `org-default-properties'.")

(declare-function org-repeat-by-cron--eldoc-everywhere "org-repeat-by-cron-eldoc")

(defun org-repeat-by-cron--attach (ties on)
  "Make TIES if ON is non-nil, else undo them."
  (pcase-dolist (`(,kind ,symbol ,where ,function ,file) ties)
    (autoload function (concat "org-repeat-by-cron-" file))
    (cond ((eq kind 'hook)
           (if on (add-hook symbol function where) (remove-hook symbol function)))
          (on (advice-add symbol where function))
          (t (advice-remove symbol function)))))

(defun org-repeat-by-cron--attach-all (on)
  "Take hold of Org if ON is non-nil, else let go."
  (org-repeat-by-cron--attach org-repeat-by-cron--completion-ties on)
  (org-repeat-by-cron--attach org-repeat-by-cron--view-ties on)
  (unless on (org-repeat-by-cron--attach org-repeat-by-cron--repeat-ties nil))
  (require 'org-repeat-by-cron-eldoc)
  (org-repeat-by-cron--eldoc-everywhere on)
  ;; `org-set-property' offers these.
  (let ((others (seq-difference org-default-properties org-repeat-by-cron--added-properties)))
    (setq org-repeat-by-cron--added-properties
          (and on (seq-difference (mapcar #'cadr (org-repeat-by-cron--names)) others)))
    (set 'org-default-properties (append others org-repeat-by-cron--added-properties))))

;;;; Habits and the diary

(defun org-repeat-by-cron--parse-habit (parse position)
  "Call PARSE, which is `org-habit-parse-todo', on POSITION.
It signals unless there is a repeater of a day or more, so lend it one."
  (cl-letf* ((get-repeat (symbol-function 'org-get-repeat))
             ((symbol-function 'org-get-repeat)
              (lambda (&rest args)
                (let ((repeater (apply get-repeat args)))
                  (if (and repeater (string-match-p "\\+0*[1-9][0-9]*[dwmy]" repeater))
                      repeater
                    ".+1d")))))
    (funcall parse position)))

(defun org-repeat-by-cron--forget-diary-results ()
  "Clear the results of diary sexps, which Org 9.6 and later cache for good."
  (when (boundp 'org--diary-sexp-entry-cache)
    (clrhash org--diary-sexp-entry-cache)))

(provide 'org-repeat-by-cron-org)
;;; org-repeat-by-cron-org.el ends here
