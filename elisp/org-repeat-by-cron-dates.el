;;; org-repeat-by-cron-dates.el --- Dates of a bare rule  -*- lexical-binding: t; -*-

;;; Commentary:

;; For Lisp programs and diary entries, which have a rule but no task.

;;; Code:

(require 'iso8601)
(require 'org-repeat-by-cron-request)
(require 'org-repeat-by-cron-view)

(defconst org-repeat-by-cron--diary-stretch 1024
  "How many days of a diary rule are fetched at once.")

(defvar org-repeat-by-cron--diary-cache (make-hash-table :test #'equal)
  "Maps (RULE . FIRST-DAY) to a vector of the days that match in that stretch.")

;;;###autoload
(defun org-repeat-by-cron-next-time (rule start-time &optional day-and)
  "Return the first time in a later minute than START-TIME that matches RULE.
A rule without a time matches at midnight.  With DAY-AND, a day must
match both day fields.  Return nil if nothing matches within
`org-repeat-by-cron-max-search-year' years.  Signal a `user-error'
if RULE is malformed."
  ;; In the hour that a clock change repeats, a later wall time can be an
  ;; earlier instant; then go on to the next.
  (cl-loop for after = (format-time-string "%FT%T" start-time) then (aref times 0)
           for times = (org-repeat-by-cron--insist
                        (org-repeat-by-cron--answer
                         (org-repeat-by-cron--call
                          :cron/occurrences
                          (list :rule rule :after after :count 1 :byMinute t
                                :dayAnd (if day-and t :json-false)
                                :searchYears org-repeat-by-cron-max-search-year))))
           until (seq-empty-p times)
           thereis (let ((wall (iso8601-parse (aref times 0))))
                     (setf (decoded-time-dst wall) -1)
                     (and (time-less-p start-time (encode-time wall)) (encode-time wall)))))

(defun org-repeat-by-cron--fetch-days (rule first)
  "Return the days that match RULE in the stretch from FIRST, or warn."
  (let ((answer (if (stringp rule)
                    (org-repeat-by-cron--answer
                     (org-repeat-by-cron--call
                      :cron/days (list :rule rule :first (max 1 first)
                                       :last (+ first org-repeat-by-cron--diary-stretch -1))))
                  '(:fault (:message "put the rule in quotes")))))
    (if (vectorp answer)
        answer
      (org-repeat-by-cron--warn
       (list (format "Diary rule %S: %s" rule (plist-get (cadr answer) :message))))
      [])))

;;;###autoload
(defun org-repeat-by-cron-diary (rule &optional mark)
  "Show a diary entry on the days that match the cron RULE.
Use it as in: %%(org-repeat-by-cron-diary \"* * FRIL\") Invoices
MARK is a face or a one-character string for marking the calendar."
  (with-suppressed-warnings ((lexical date entry))
    (defvar date)
    (defvar entry))
  (let* ((day (calendar-absolute-from-gregorian date))
         (key (cons rule (- day (% day org-repeat-by-cron--diary-stretch))))
         (days (or (gethash key org-repeat-by-cron--diary-cache)
                   (puthash key (org-repeat-by-cron--for-view
                                 (lambda () (org-repeat-by-cron--fetch-days rule (cdr key))))
                            org-repeat-by-cron--diary-cache))))
    (and (cl-position day days)
         (cons mark (or (bound-and-true-p entry) "")))))

;;;###autoload
(defalias 'diary-cron-date #'org-repeat-by-cron-diary)

(provide 'org-repeat-by-cron-dates)
;;; org-repeat-by-cron-dates.el ends here
