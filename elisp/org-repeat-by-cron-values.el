;;; org-repeat-by-cron-values.el --- Complete the values of our properties  -*- lexical-binding: t; -*-

;;; Commentary:

;; For `org-set-property'.  These are suggestions: any value can be typed.

;;; Code:

(require 'org-repeat-by-cron-entry)

;; Other properties pass through here too, and need none of this loaded.
(autoload 'org-repeat-by-cron--for-view "org-repeat-by-cron-view")
(declare-function org-repeat-by-cron--answer "org-repeat-by-cron-request")
(declare-function org-repeat-by-cron--call "org-repeat-by-cron-server")

(defconst org-repeat-by-cron--usual-rules
  '("every day" "every weekday" "every Monday" "every other Monday" "the 1st of every month"
    "the last Friday of every month" "the last working day of every month" "1 week after completion")
  "The rules that are suggested.")

(defun org-repeat-by-cron--names-of (kind)
  "Return the program's names of KIND, or nil if it does not answer."
  (append (org-repeat-by-cron--for-view
           (lambda () (org-repeat-by-cron--answer (org-repeat-by-cron--call :server/names (list :of kind)))))
          nil))

(defun org-repeat-by-cron--allowed-values (property)
  "Return the values to suggest for PROPERTY, if it is one of ours."
  (when-let* ((key (cl-loop for (key names) in (org-repeat-by-cron--table)
                            when (assoc-string property names t) return key))
              ((not (org-entry-get nil (concat property "_ALL") 'inherit)))
              (values (pcase key
                        (:cron org-repeat-by-cron--usual-rules)
                        (:deadlineRule `("t" "nil" ,@org-repeat-by-cron--usual-rules))
                        ((or :dayAnd :catchUp) '("t" "nil"))
                        (:interval '("2d" "2w" "3m" "1y"))
                        (:shift '("before" "after"))
                        (:lead '("2d" "1w" "3 working days"))
                        (:zone (org-repeat-by-cron--names-of "zones"))
                        (:skip (append (mapcar (pcase-lambda (`(,name))
                                                 (if (string-search " " name) (concat "\"" name "\"") name))
                                               org-repeat-by-cron-calendars)
                                       (org-repeat-by-cron--names-of "places")
                                       '("holidays"))))))
    ;; Org marks the first string when it sees :ETC, which allows any other value.
    (mapcar #'copy-sequence (delete-dups (append values (org-property-values property) '(":ETC") nil)))))

(provide 'org-repeat-by-cron-values)
;;; org-repeat-by-cron-values.el ends here
