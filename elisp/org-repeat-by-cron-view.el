;;; org-repeat-by-cron-view.el --- Ask on behalf of a view  -*- lexical-binding: t; -*-

;;; Commentary:

;; The agenda, the habit graph and the diary must outlast a bad rule or
;; an absent program.  For them, trouble is one warning and no answer.

;;; Code:

(require 'org-repeat-by-cron-batch)

(defvar org-repeat-by-cron--warned nil
  "Alist from the lines of recent warnings to when they were shown.")

(defvar org-repeat-by-cron--down-since nil
  "When the program last failed a view, unless a new agenda was begun since.")

(defun org-repeat-by-cron--warn (lines)
  "Show one warning with those LINES not shown in the last ten minutes."
  (let ((now (float-time)))
    (setq org-repeat-by-cron--warned
          (seq-filter (lambda (old) (< now (+ (cdr old) 600))) org-repeat-by-cron--warned)
          lines (seq-remove (lambda (line) (assoc line org-repeat-by-cron--warned)) lines))
    (when lines
      (dolist (line lines) (push (cons line now) org-repeat-by-cron--warned))
      (save-match-data
        (display-warning 'org-repeat-by-cron (string-join lines "\n"))))))

(defun org-repeat-by-cron--try-again ()
  "Let the agenda that is being begun ask the program again."
  (remove-hook 'org-agenda-mode-hook #'org-repeat-by-cron--try-again)
  (setq org-repeat-by-cron--down-since nil))

(defun org-repeat-by-cron--for-view (function)
  "Call FUNCTION, which asks the program.  If that fails, warn and return nil.
The rest of the view, for up to a minute, then does without the program."
  (unless (< (float-time) (+ (or org-repeat-by-cron--down-since 0) 60))
    (condition-case failure
        (let ((org-repeat-by-cron--may-ask nil)) (funcall function))
      (user-error
       (setq org-repeat-by-cron--down-since (float-time))
       (add-hook 'org-agenda-mode-hook #'org-repeat-by-cron--try-again)
       (org-repeat-by-cron--warn (list (error-message-string failure)))
       nil))))

(defun org-repeat-by-cron--ask-for-view (method items &rest params)
  "Return the answers to the batch METHOD with PARAMS, or nil if there are none.
Each of ITEMS is (BUFFER HEADING . TASK).  Faults cost one warning."
  (org-repeat-by-cron--for-view
   (lambda ()
     (let ((answers (apply #'org-repeat-by-cron--ask-all method
                           (mapcar (lambda (item) (cons (car item) (cddr item))) items)
                           params)))
       (org-repeat-by-cron--warn
        (delete-dups
         (cl-loop for (buffer heading) in items
                  for answer in answers
                  when (org-repeat-by-cron--fault answer)
                  collect (with-current-buffer buffer
                            (org-repeat-by-cron--report-fault (plist-get answer :fault) heading)))))
       answers))))

(provide 'org-repeat-by-cron-view)
;;; org-repeat-by-cron-view.el ends here
