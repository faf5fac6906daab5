;;; org-repeat-by-cron-log-lines.el --- Find the log lines of completions  -*- lexical-binding: t; -*-

;;; Commentary:

;; Org words them by `org-log-note-headings'.  Phone apps know only its
;; default, and so may the lines from before the user changed it.

;;; Code:

(require 'cl-lib)
(require 'org)
(require 'subr-x)

(defconst org-repeat-by-cron--usual-log-headings '((state . "State %s %S %t") (done . "CLOSING NOTE %t"))
  "The wording that is known whatever the user's is.
Its %S stands for \"from\" too, which older lines lack.")

(defconst org-repeat-by-cron--most-log-lines 100
  "How many lines the program gets.  It counts a phone's ticks by them.")

(defconst org-repeat-by-cron--most-lines-for-streak 20000
  "How many lines the program gets for a streak.  They must fit one request.")

(defun org-repeat-by-cron--tells-completion-p (purpose heading)
  "Return non-nil if lines by HEADING show that a task was done, and when.
PURPOSE is its key in `org-log-note-headings'."
  (let ((case-fold-search nil))
    (and (stringp heading)
         (string-match-p "%[-0-9.]*[tT]" heading)
         (or (eq purpose 'done) (string-match-p "%[-0-9.]*s" heading)))))

(defun org-repeat-by-cron--heading-part-regexp (part)
  "Return a regexp for what PART of a heading gives to a completion.
That is an escape, some spaces, or plain text.  An escape may be padded."
  (cond ((string-prefix-p " " part) " *")
        ((not (string-match-p "\\`%." part)) (regexp-quote part))
        ((string-suffix-p "t" part 'ignore-case) " *[[<]\\(?1:[0-9]\\{4\\}-[^]>\n]+\\)[]>]")
        ((string-suffix-p "s" part) (concat " *\"" (regexp-opt org-done-keywords) "\" *"))
        (t ".*?")))

(defun org-repeat-by-cron--heading-regexp (heading)
  "Return a regexp for the text that HEADING gives to a completion.
Group 1 is its time, without the brackets."
  (let ((case-fold-search nil))
    (replace-regexp-in-string "%[-0-9.]*[tTdDsSuU]\\| +\\|[^ %]+\\|%"
                              (lambda (part) (save-match-data (org-repeat-by-cron--heading-part-regexp part)))
                              heading t t)))

(defun org-repeat-by-cron--log-regexp ()
  "Return a regexp for the log line of a completion.  Group 1 is its time."
  (let ((wordings (cl-loop for (purpose . heading) in (append org-log-note-headings org-repeat-by-cron--usual-log-headings)
                           when (and (memq purpose '(state done)) (org-repeat-by-cron--tells-completion-p purpose heading))
                           collect (org-repeat-by-cron--heading-regexp heading))))
    (concat "^[ \t]*- +\\(?:" (string-join wordings "\\|") "\\)")))

(defun org-repeat-by-cron--search-times (search regexp limit most)
  "Return the times of up to MOST lines found by SEARCH for REGEXP before LIMIT."
  (let ((case-fold-search nil))
    (cl-loop repeat most
             while (funcall search regexp limit t)
             collect (concat "[" (match-string-no-properties 1) "]"))))

(defun org-repeat-by-cron--log-times (&optional most)
  "Return the timestamps of the entry's newest completions, one to a line.
MOST is how many, if not the usual number.  New lines are added at one
end of a log or the other, so the middle of a long one is not read."
  (save-excursion
    (let* ((most (or most org-repeat-by-cron--most-log-lines))
           (regexp (org-repeat-by-cron--log-regexp))
           (end (org-entry-end-position))
           (first (org-repeat-by-cron--search-times #'re-search-forward regexp end most))
           (middle (point))
           (from-end (lambda (count)
                       (goto-char end)
                       (org-repeat-by-cron--search-times #'re-search-backward regexp middle count)))
           (final (and (= (length first) most) (car (funcall from-end 1))))
           (last (and final (string> final (car (last first))) (funcall from-end most))))
      (string-join (seq-take (sort (nconc first last) #'string>) most) "\n"))))

(defun org-repeat-by-cron--logs-repeats-p ()
  "Return non-nil if repeats of the entry leave lines that are found here."
  (let ((org-log-repeat org-log-repeat)
        (org-log-done org-log-done)
        (org-todo-log-states org-todo-log-states))
    (when-let* ((logging (org-entry-get nil "LOGGING" t t)))
      (org-local-logging logging))
    (and org-log-repeat
         (seq-every-p (lambda (purpose)
                        (org-repeat-by-cron--tells-completion-p purpose (alist-get purpose org-log-note-headings)))
                      (if org-log-done '(state done) '(state))))))

(provide 'org-repeat-by-cron-log-lines)
;;; org-repeat-by-cron-log-lines.el ends here
