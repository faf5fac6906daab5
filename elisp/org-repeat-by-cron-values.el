;;; org-repeat-by-cron-values.el --- Complete the values of our properties  -*- lexical-binding: t; -*-

;;; Commentary:

;; For `org-set-property'.  These are suggestions: any value can be typed.
;; Org also steps through a property's values with S-<right>, which would
;; put an example in the place of the user's own.  So examples are offered
;; only while Org reads a value.

;;; Code:

(require 'org-repeat-by-cron-entry)
(require 'org-repeat-by-cron-loading)

;; Other properties pass through here too, and need none of this loaded.
(declare-function org-repeat-by-cron--for-view "org-repeat-by-cron-view")
(declare-function org-repeat-by-cron--answer "org-repeat-by-cron-request")
(declare-function org-repeat-by-cron--answer-or-refuse "org-repeat-by-cron-faults")
(declare-function org-repeat-by-cron--call "org-repeat-by-cron-server")

(defconst org-repeat-by-cron--usual-rules
  '("every day" "every weekday" "every Monday" "every other Monday" "the 1st of every month"
    "the last Friday of every month" "the last working day of every month" "1 week after completion")
  "The rules that are suggested.")

(defun org-repeat-by-cron--names-of (kind)
  "Return the program's names of KIND, or nil if it does not answer."
  (when (org-repeat-by-cron--load 'org-repeat-by-cron-view)
    (append (org-repeat-by-cron--for-view
             (lambda ()
               (org-repeat-by-cron--answer-or-refuse
                (org-repeat-by-cron--answer (org-repeat-by-cron--call :server/names (list :of kind))))))
            nil)))

(defvar org-repeat-by-cron--reading-value nil
  "Non-nil while Org reads a property's value in the minibuffer.")

(defun org-repeat-by-cron--around-read-value (read &rest args)
  "Call READ, which is `org-read-property-value', with ARGS and with our examples."
  (let ((org-repeat-by-cron--reading-value t))
    (apply read args)))

(defun org-repeat-by-cron--choices (key)
  "Return all the values that the property KEY can have, if those are few."
  (pcase key
    ((or :dayAnd :catchUp) '("t" "nil"))
    (:shift '("before" "after"))))

(defun org-repeat-by-cron--examples (key)
  "Return some values that the property KEY can have."
  (pcase key
    (:cron org-repeat-by-cron--usual-rules)
    (:deadlineRule `("t" "nil" ,@org-repeat-by-cron--usual-rules))
    (:interval '("2d" "2w" "3m" "1y"))
    (:lead '("2d" "1w" "3 working days"))
    (:zone (org-repeat-by-cron--names-of "zones"))
    (:skip (append (mapcar (pcase-lambda (`(,name))
                             (let ((name (format "%s" name)))
                               (if (string-search " " name) (concat "\"" name "\"") name)))
                           org-repeat-by-cron-calendars)
                   (org-repeat-by-cron--names-of "places")
                   '("holidays")))))

(defun org-repeat-by-cron--allowed-values (property)
  "Return the values to suggest for PROPERTY, if it is one of ours."
  (when-let* ((key (org-repeat-by-cron--key-of property))
              ((not (org-entry-get nil (concat property "_ALL") 'inherit)))
              (values (or (org-repeat-by-cron--choices key)
                          (and org-repeat-by-cron--reading-value (org-repeat-by-cron--examples key)))))
    ;; Org marks the first string when it sees :ETC, which allows any other value.
    (mapcar #'copy-sequence (delete-dups (append values (org-property-values property) '(":ETC") nil)))))

(provide 'org-repeat-by-cron-values)
;;; org-repeat-by-cron-values.el ends here
