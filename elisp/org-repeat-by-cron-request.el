;;; org-repeat-by-cron-request.el --- Put questions about entries to the program  -*- lexical-binding: t; -*-

;;; Commentary:

;; Adds the time and the user's settings to a request.  If the program then
;; says that it needs a calendar or the clock changes, it gets those too.
;;
;; An answer is the program's result, or (:fault FAULT) if that request could
;; not be answered.  Trouble that would stop any request is a `user-error'.

;;; Code:

(require 'seq)
(require 'org-repeat-by-cron-calendars)
(require 'org-repeat-by-cron-faults)
(require 'org-repeat-by-cron-server)

(defconst org-repeat-by-cron--refused 1
  "The program's error code for a fault in what the user wrote.")

(defconst org-repeat-by-cron--needs-more 3
  "The program's error code for a request that lacks what only Emacs knows.")

;;;; Requests and answers

(defun org-repeat-by-cron--weekend ()
  "Return the parameter that gives the weekend, unless it is the usual one."
  (let ((days org-repeat-by-cron-weekend))
    (unless (and (proper-list-p days) (seq-every-p #'natnump days))
      (user-error "Set org-repeat-by-cron-weekend to a list of numbers, such as (5 6)"))
    (and (not (equal days '(6 0))) (list :weekend (vconcat days)))))

(defun org-repeat-by-cron--days-off ()
  "Return the parameter that gives the days off of all tasks, if there are any."
  (let ((days org-repeat-by-cron-days-off))
    (unless (string-or-null-p days)
      (user-error "Set org-repeat-by-cron-days-off to one string, such as \"GB\" or \"GB, 2026-12-24\""))
    (and days (list :daysOff days))))

(defun org-repeat-by-cron--likely-needs ()
  "Return the calendar that the days off of all tasks name, as a need.
Sending it unasked spares each task that goes by it a second request."
  (and org-repeat-by-cron-days-off
       (assoc-string org-repeat-by-cron-days-off org-repeat-by-cron-calendars t)
       (list :calendars (list org-repeat-by-cron-days-off))))

(defun org-repeat-by-cron--with-situation (params needs)
  "Return PARAMS with the time and the settings, and with any NEEDS met."
  `(,@params
    :now ,(format-time-string "%FT%T" (org-current-effective-time))
    :today ,(org-today)
    :dayStartHour ,(min 24 (max 0 (floor org-extend-today-until)))
    :searchYears ,org-repeat-by-cron-max-search-year
    :calendarNames ,(org-repeat-by-cron--calendar-names)
    ,@(org-repeat-by-cron--weekend)
    ,@(org-repeat-by-cron--days-off)
    ,@(and org-repeat-by-cron-phone-repeater '(:phoneRepeater t))
    ,@(when-let* ((needs (or needs (org-repeat-by-cron--likely-needs))))
        (org-repeat-by-cron--supply needs))))

(defun org-repeat-by-cron--needs (reply)
  "Return what the request of REPLY lacked, or nil if REPLY is its answer."
  (and (eq (car reply) 'error)
       (eql (plist-get (cdr reply) :code) org-repeat-by-cron--needs-more)
       (plist-get (cdr reply) :data)))

(defun org-repeat-by-cron--answer (reply)
  "Return the answer in REPLY."
  (pcase-let ((`(,kind . ,value) reply))
    (cond ((eq kind 'result) value)
          ((eql (plist-get value :code) org-repeat-by-cron--refused)
           (list :fault (plist-get value :data)))
          (t (list :fault (list :message (format "The program failed: %s; see M-x org-repeat-by-cron-doctor"
                                                 (plist-get value :message))))))))

(defun org-repeat-by-cron--ask (method params &optional needs)
  "Return the answer to METHOD with PARAMS.
If the program says what else it needs, ask again with those NEEDS met."
  (condition-case failure
      (let ((reply (org-repeat-by-cron--call method (org-repeat-by-cron--with-situation params needs))))
        (if (org-repeat-by-cron--needs reply)
            (org-repeat-by-cron--ask method params (org-repeat-by-cron--needs reply))
          (org-repeat-by-cron--answer reply)))
    (org-repeat-by-cron--too-large (list :fault (list :message (error-message-string failure))))))

(defun org-repeat-by-cron--at-heading-or-fault (heading callback function)
  "Call FUNCTION at the marker HEADING, if its buffer is still there.
If that signals a `user-error', give it to CALLBACK as a fault."
  (when (buffer-live-p (marker-buffer heading))
    (org-with-point-at heading
      (condition-case failure
          (funcall function)
        (user-error (funcall callback `(:fault (:message ,(error-message-string failure)))))))))

(defun org-repeat-by-cron--take-reply (heading method params callback reply)
  "Give CALLBACK the answer in REPLY, or ask again with what that lacked.
HEADING, METHOD and PARAMS are as for `org-repeat-by-cron--ask-later'."
  (if-let* ((needs (org-repeat-by-cron--needs reply)))
      ;; This may be jsonrpc.el's process filter, which a request would enter again.
      (run-at-time 0 nil #'org-repeat-by-cron--ask-later heading method params callback needs)
    (org-repeat-by-cron--at-heading-or-fault
     heading callback (lambda () (funcall callback (org-repeat-by-cron--answer reply))))))

(defun org-repeat-by-cron--ask-later (heading method params callback &optional needs)
  "Ask METHOD with PARAMS about the entry at the marker HEADING, without waiting.
CALLBACK gets the answer with point there.  Trouble with the program
counts as a fault.  NEEDS is as for `org-repeat-by-cron--ask'."
  (org-repeat-by-cron--at-heading-or-fault
   heading callback
   (lambda ()
     (org-repeat-by-cron--call-later method (org-repeat-by-cron--with-situation params needs)
                                     (apply-partially #'org-repeat-by-cron--take-reply heading method params callback)))))

;;;; Questions about the entry at point

(defun org-repeat-by-cron--misspelt-rule-p (typo)
  "Return non-nil if the value of TYPO would be a rule in its property."
  (let* ((key (org-repeat-by-cron--key-of (org-repeat-by-cron--typo-name typo)))
         (value (org-repeat-by-cron--typo-value typo))
         (entry (list key value)))
    ;; As a text, a rule may have an end in it too.
    (not (plist-get (org-repeat-by-cron--ask :task/describe `(:entry ,entry :count 0 ,@(and (eq key :cron) (list :text value))))
                    :fault))))

(defun org-repeat-by-cron--ask-to-edit (method entry &rest params)
  "Return the answer to METHOD with PARAMS, for an edit of ENTRY at point.
Refuse if the edit could not be made, or would rest on text that is gone."
  (when (and buffer-read-only (not inhibit-read-only))
    (user-error "Buffer is read-only; make %s writable with M-x read-only-mode" (buffer-name)))
  (let* ((buffer (current-buffer))
         (tick (buffer-chars-modified-tick))
         (answer (org-repeat-by-cron--ask method `(:entry ,entry ,@params))))
    (unless (and (buffer-live-p buffer) (= tick (buffer-chars-modified-tick buffer)))
      (user-error "Something else changed the buffer while its dates were worked out; try again"))
    answer))

(provide 'org-repeat-by-cron-request)
;;; org-repeat-by-cron-request.el ends here
