;;; org-repeat-by-cron-org.el --- What rests on Org's internals  -*- lexical-binding: t; -*-

;;; Commentary:

;; Org's keywords after a repeat, its parsed habits and its cache of diary
;; sexps, for Org 9.5 to 10.0.  The file `log' has its pending log note.

;;; Code:

(require 'cl-lib)
(require 'org-repeat-by-cron-advice)
(require 'org-repeat-by-cron-edit)

;;;; Keywords

(defun org-repeat-by-cron--other-keyword (keyword)
  "Return the first open keyword in the set of a done KEYWORD, or the reverse."
  (let ((sequence (assoc keyword org-todo-kwd-alist)))
    (if (member keyword org-done-keywords)
        (nth 2 sequence)
      (or (nth 3 sequence) (car org-done-keywords)))))

(defun org-repeat-by-cron--reopen-silently ()
  "Give the done task at point an open keyword, without any of Org's hooks."
  (let ((case-fold-search nil)
        (open (org-repeat-by-cron--other-keyword (org-get-todo-state))))
    (looking-at org-todo-line-regexp)
    (org-repeat-by-cron--replace (match-beginning 2) (match-end 2) open)))

;;;; Habits and the diary

(defun org-repeat-by-cron--parse-habit-as-daily (parse position)
  "Call PARSE on POSITION, the habit at point, as if its repeater were .+1d."
  (if (fboundp 'org-habit-repeater-to-days)
      ;; Org 10 takes the repeater from the parsed heading.
      (let* ((heading (org-element-copy (org-element-at-point)))
             (stamp (org-element-copy (org-element-property :scheduled heading))))
        (cl-loop for (property value)
                 on '(:repeater-type restart :repeater-value 1 :repeater-unit day :repeater-deadline-value nil)
                 by #'cddr do (org-element-put-property stamp property value))
        (org-element-put-property heading :scheduled stamp)
        (funcall parse heading))
    (org-repeat-by-cron--lending-repeater (lambda (&rest _) ".+1d") (lambda () (funcall parse position)))))

(defun org-repeat-by-cron--parse-habit (parse position)
  "Call PARSE, which is `org-habit-parse-todo', on POSITION, the heading at point.
It signals without a repeater of a day or more, which a rule does not need."
  (let ((scheduled (org-repeat-by-cron--timestamp :scheduled)))
    (cond ((not scheduled) (funcall parse position))
          ((not (org-repeat-by-cron--repeater scheduled)) (org-repeat-by-cron--parse-habit-as-daily parse position))
          (t (condition-case nil
                 (save-excursion (funcall parse position))
               (error (org-repeat-by-cron--parse-habit-as-daily parse position)))))))

(defun org-repeat-by-cron--parse-any-habit (parse &optional position)
  "Call PARSE on the habit at POSITION, which needs no repeater if it has a rule."
  (org-with-point-at position
    (if (and (org-repeat-by-cron--back-to-heading) (org-repeat-by-cron--entry))
        (org-repeat-by-cron--parse-habit parse position)
      (funcall parse position))))

(defun org-repeat-by-cron--set-habit-interval (habit days)
  "Make the parsed HABIT due DAYS after it is done, with the same slack."
  (when (nth 3 habit) (cl-incf (nth 3 habit) (- days (nth 1 habit))))
  (setf (nth 1 habit) days
        (nth 5 habit) ".+"))

(defvar org-repeat-by-cron--sexp-cached nil
  "Non-nil if Org's cache of diary sexps may have a result of ours.")

(defun org-repeat-by-cron--clear-sexp-cache (&rest _)
  "Clear Org's cache of diary sexps if it may have a result of ours."
  (when org-repeat-by-cron--sexp-cached
    (setq org-repeat-by-cron--sexp-cached nil)
    (clrhash (symbol-value 'org--diary-sexp-entry-cache))))

(defun org-repeat-by-cron--keep-out-of-sexp-cache ()
  "Keep Org from using the result of this diary sexp again.
From 9.6 it would do so until Emacs exits."
  (when (boundp 'org--diary-sexp-entry-cache)
    (setq org-repeat-by-cron--sexp-cached t)
    (org-repeat-by-cron--advise 'diary)
    (org-repeat-by-cron--advise 'unloading)))

(provide 'org-repeat-by-cron-org)
;;; org-repeat-by-cron-org.el ends here
