;;; org-repeat-by-cron-dates.el --- Dates of a bare rule  -*- lexical-binding: t; -*-

;;; Commentary:

;; For Lisp programs and diary entries, which have a rule but no task.

;;; Code:

(require 'iso8601)
(require 'org-repeat-by-cron-fresh)
(require 'org-repeat-by-cron-org)
(require 'org-repeat-by-cron-request)
(require 'org-repeat-by-cron-view)

(defconst org-repeat-by-cron--diary-stretch 1024
  "How many days of a diary rule are fetched at once.")

(defvar org-repeat-by-cron--diary-cache (make-hash-table :test #'equal)
  "Maps (RULE FIRST-DAY FOLDER) to (CIRCUMSTANCES . OCCURRENCES) of that stretch.")

;;;###autoload
(defun org-repeat-by-cron-next-time (rule start-time &optional day-and)
  "Return the first time in a later minute than START-TIME that matches RULE.
A rule without a time matches at midnight.  With DAY-AND, a day must
match both of cron's day fields.  An interval counts from the first
match on or after the day of START-TIME.  Return nil if nothing matches
within `org-repeat-by-cron-max-search-year' years.  Signal a
`user-error' if RULE is malformed."
  ;; In the hour that a clock change repeats, a later wall time can be an
  ;; earlier instant; then go on to the next.
  (cl-loop for after = (format-time-string "%FT%T" start-time) then (aref times 0)
           for times = (org-repeat-by-cron--answer-or-refuse
                        (org-repeat-by-cron--ask
                         :cron/occurrences
                         `(:rule ,rule :after ,after :count 1 :byMinute t :dayAnd ,(if day-and t :json-false))))
           until (seq-empty-p times)
           thereis (let ((wall (iso8601-parse (aref times 0))))
                     (setf (decoded-time-dst wall) -1)
                     (and (time-less-p start-time (encode-time wall)) (encode-time wall)))))

(defun org-repeat-by-cron--fetch-days (rule first)
  "Return the occurrences of RULE in the stretch from the day FIRST, or warn."
  (let ((answer (if (stringp rule)
                    (org-repeat-by-cron--ask
                     :diary/days (list :text rule :first (max 1 first)
                                       :last (+ first org-repeat-by-cron--diary-stretch -1)))
                  '(:fault (:message "put the rule in quotes")))))
    (if (vectorp answer)
        answer
      (org-repeat-by-cron--warn
       (list (format "Diary rule %S: %s" rule (plist-get (cadr answer) :message))))
      [])))

(defun org-repeat-by-cron--diary-days (rule first)
  "Return the occurrences of RULE in the stretch from the day FIRST."
  (let* ((key (list rule first default-directory))
         (known (gethash key org-repeat-by-cron--diary-cache)))
    (if (and known (equal (car known) (org-repeat-by-cron--circumstances)))
        (cdr known)
      (when-let* ((days (org-repeat-by-cron--for-view (lambda () (org-repeat-by-cron--fetch-days rule first)))))
        (puthash key (cons (copy-tree (org-repeat-by-cron--circumstances)) days) org-repeat-by-cron--diary-cache)
        days))))

(defun org-repeat-by-cron--forget-diary ()
  "Forget the days of diary rules: a holiday form may read any setting."
  (remove-hook 'org-agenda-mode-hook #'org-repeat-by-cron--forget-diary)
  (clrhash org-repeat-by-cron--diary-cache))

(defun org-repeat-by-cron--diary-times (rule day)
  "Return the time of each occurrence of RULE on DAY; that of a date is nil."
  (org-repeat-by-cron--keep-out-of-sexp-cache)
  (add-hook 'org-agenda-mode-hook #'org-repeat-by-cron--forget-diary)
  (cl-loop for found across (or (org-repeat-by-cron--diary-days rule (- day (% day org-repeat-by-cron--diary-stretch)))
                                [])
           while (<= (plist-get found :day) day)
           when (= (plist-get found :day) day) collect (plist-get found :time)))

;;;###autoload
(defun org-repeat-by-cron-diary (rule &optional mark)
  "Show a diary entry on the days that match RULE, at its times.
Use it as in:
%%(org-repeat-by-cron-diary \"the last Friday of the month\") Invoices
MARK is a face or a one-character string for marking the calendar."
  (with-suppressed-warnings ((lexical date entry))
    (defvar date)
    (defvar entry))
  (when-let* ((times (org-repeat-by-cron--diary-times rule (calendar-absolute-from-gregorian date)))
              (text (or (bound-and-true-p entry) ""))
              (lines (if (string-match-p org-plain-time-of-day-regexp text)
                         (list text)
                       (mapcar (lambda (time) (concat time (and time " ") text)) times))))
    ;; Org makes a line of each part of a plain string.
    (if (and (cdr lines) (not mark))
        (string-join lines "; ")
      (cons mark (car lines)))))

;;;###autoload
(defalias 'diary-cron-date #'org-repeat-by-cron-diary)

(provide 'org-repeat-by-cron-dates)
;;; org-repeat-by-cron-dates.el ends here
