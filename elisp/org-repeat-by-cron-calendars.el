;;; org-repeat-by-cron-calendars.el --- What only Emacs knows about a year  -*- lexical-binding: t; -*-

;;; Commentary:

;; Holiday forms are Lisp, and Emacs cannot tell the name of its time
;; zone.  So holidays and clock changes are listed here, for as many
;; years as the server asks.

;;; Code:

(require 'calendar)
(require 'cl-lib)
(require 'org-macs)
(require 'subr-x)
(require 'org-repeat-by-cron-options)

(defvar calendar-holidays)

(defvar org-repeat-by-cron--holiday-cache (make-hash-table :test #'equal)
  "Maps (YEAR . FORM) to day numbers.  Some forms take astronomy to work out.")

(defun org-repeat-by-cron--holidays (form year)
  "Return the day numbers of the holidays that FORM gives for YEAR."
  (let ((days (gethash (cons year form) org-repeat-by-cron--holiday-cache 'unknown)))
    (when (eq days 'unknown)
      (require 'holidays)
      (setq days nil)
      ;; A form gives what the calendar window would show: three months.
      (dolist (month '(2 5 8 11))
        (pcase-dolist (`(,date . ,_)
                       (org-dlet ((displayed-month month) (displayed-year year))
                         (let ((inhibit-message t) (message-log-max nil))
                           (eval form t))))
          (when (and date (eql (calendar-extract-year date) year))
            (push (calendar-absolute-from-gregorian date) days))))
      (puthash (cons year form) days org-repeat-by-cron--holiday-cache))
    days))

(defun org-repeat-by-cron--calendar-items (name)
  "Return a list that ends in the items of the calendar NAME, or nil."
  (or (assoc-string name org-repeat-by-cron-calendars t)
      (and (equal (downcase name) "holidays")
           (require 'holidays)
           (cons name calendar-holidays))))

(defun org-repeat-by-cron--calendar (name items years)
  "Return the calendar NAME with ITEMS for the server, with holidays for YEARS."
  (let (dates files holidays item)
    (condition-case failure
        (progn
          (while items
            (pcase (setq item (pop items))
              ((pred stringp) (push item dates))
              (`(file ,path)
               (when (file-remote-p (car (push (expand-file-name path) files)))
                 (error "The file must be on this machine")))
              (_ (dolist (year years)
                   (push (org-repeat-by-cron--holidays item year) holidays)))))
          `(:name ,name :dates ,(vconcat (nreverse dates)) :files ,(vconcat (nreverse files))
                  ,@(and holidays (list :holidays (apply #'vconcat holidays)))))
      (error (list :name name
                   :fault (format "%S: %s" (or item items) (error-message-string failure)))))))

(defun org-repeat-by-cron--calendars-named (skips years)
  "Return the calendars named in the REPEAT_SKIP values SKIPS, for YEARS."
  (let (names calendars)
    (dolist (skip (delete-dups skips))
      (dolist (word (split-string (downcase skip) "[[:blank:],;，、；\"'“”‘’]" t))
        (when-let* (((not (member word names)))
                    (items (org-repeat-by-cron--calendar-items word)))
          (push word names)
          (push (org-repeat-by-cron--calendar word (cdr items) years) calendars))))
    (vconcat calendars)))

(defun org-repeat-by-cron--calendar-context ()
  "Return all on which the meaning of a calendar's name depends in this buffer."
  (cons org-repeat-by-cron-calendars
        (and (cl-some (lambda (calendar)
                        (cl-loop for item in (cdr-safe calendar)
                                 thereis (pcase item
                                           (`(file ,(and (pred stringp) path))
                                            (not (file-name-absolute-p path))))))
                      org-repeat-by-cron-calendars)
             default-directory)))

(defun org-repeat-by-cron--clock-changes (years)
  "Return local time's offsets in YEARS, as a vector of [UNIX-TIME OFFSET].
Each year is sampled weekly, and a change is then found by halving."
  (cl-flet ((offset (time) (car (current-time-zone time)))
            (new-year (year) (time-convert (encode-time 0 0 0 1 1 year t) 'integer)))
    (let (changes)
      (dolist (year (sort (copy-sequence years) #'<))
        (let ((time (new-year year))
              (end (1- (new-year (1+ year)))))
          (push (vector time (offset time)) changes)
          (while (< time end)
            (let ((known (aref (car changes) 1))
                  (later (min end (+ time (* 7 24 60 60)))))
              (unless (eql (offset later) known)
                (while (> (- later time) 1)
                  (let ((middle (/ (+ time later) 2)))
                    (if (eql (offset middle) known) (setq time middle) (setq later middle))))
                (push (vector later (offset later)) changes))
              (setq time later)))))
      (vconcat (nreverse changes)))))

(provide 'org-repeat-by-cron-calendars)
;;; org-repeat-by-cron-calendars.el ends here
