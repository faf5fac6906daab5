;;; org-repeat-by-cron-calendars.el --- What only Emacs knows about a year  -*- lexical-binding: t; -*-

;;; Commentary:

;; Holiday forms are Lisp, and Emacs cannot tell the name of its time
;; zone.  So holidays and clock changes are listed here, for the
;; calendars and years that the program asks for.

;;; Code:

(require 'calendar)
(require 'cl-lib)
(require 'org)
(require 'org-repeat-by-cron-options)

(defvar calendar-holidays)

;;;; One calendar

(defconst org-repeat-by-cron--labelled-years 10
  "How many years from now the names of holidays are sent for.
Those of a long search would make the request too large.")

(defun org-repeat-by-cron--holidays (form year)
  "Return the holidays that FORM gives for YEAR, each as (DAY . LABEL).
Nothing is remembered, since a form can read any setting."
  (require 'holidays)
  (let ((labelled (<= (abs (- year (calendar-extract-year (calendar-gregorian-from-absolute (org-today)))))
                      org-repeat-by-cron--labelled-years))
        (inhibit-message t)
        (message-log-max nil))
    ;; A form gives what the calendar window would show: three months.
    (cl-loop for month in '(2 5 8 11)
             nconc (cl-loop for (date label) in (org-dlet ((displayed-month month) (displayed-year year))
                                                  (eval form t))
                            when (and date (eql (calendar-extract-year date) year))
                            collect (cons (calendar-absolute-from-gregorian date)
                                          (if (and labelled (stringp label)) label ""))))))

(defun org-repeat-by-cron--calendar-file (path options)
  "Return the file PATH for the program: its name, or a plist if it has OPTIONS."
  (unless (stringp path)
    (error "Give the file's name as a string"))
  (when (string-match-p "\\`[a-z]+://" path)
    (error "This is an address, not a file; download it, and name the copy"))
  (when (file-remote-p (setq path (expand-file-name path)))
    (error "The file must be on this machine"))
  (let (words)
    (while options
      (let* ((key (pop options))
             (value (pop options))
             (given (if (stringp value) (list value) value)))
        (unless (memq key '(:only :except :working))
          (error "After the file's name, use :only, :except or :working"))
        (unless (and (proper-list-p given) (cl-every #'stringp given))
          (error "Give %s a list of strings, as in (\"observance\")" key))
        (setq words (plist-put words key (vconcat (plist-get words key) given)))))
    (if words `(:path ,path ,@words) path)))

(defun org-repeat-by-cron--item-fault (item failure)
  "Return words for FAILURE, which ITEM of a calendar has caused."
  (format "%S: %s" item (error-message-string failure)))

(defun org-repeat-by-cron--calendar-holidays (forms years)
  "Return the members of a calendar that give the holidays of FORMS in YEARS.
A form that fails for a year, as one with a table may, spoils only that year."
  (let (holidays faults)
    (dolist (form forms)
      (dolist (year years)
        (condition-case failure
            (setq holidays (nconc (org-repeat-by-cron--holidays form year) holidays))
          (error (push (list :year year :message (org-repeat-by-cron--item-fault form failure)) faults)))))
    (setq holidays (nreverse holidays))
    (list :holidays (vconcat (mapcar #'car holidays))
          :labels (vconcat (mapcar #'cdr holidays))
          :yearFaults (vconcat (nreverse faults)))))

(defun org-repeat-by-cron--calendar (name items years)
  "Return the calendar NAME with ITEMS for the program, with holidays for YEARS."
  (let (dates files forms item)
    (condition-case failure
        (progn
          (while items
            (pcase (setq item (pop items))
              ((pred stringp) (push item dates))
              (`(file ,path . ,options) (push (org-repeat-by-cron--calendar-file path options) files))
              (form (push form forms))))
          (setq files (nreverse files))
          `(:name ,name :dates ,(vconcat (nreverse dates)) :dateStyle ,(format "%s" calendar-date-style)
                  :files ,(vconcat (cl-remove-if-not #'stringp files))
                  :filteredFiles ,(vconcat (cl-remove-if #'stringp files))
                  ,@(and forms (org-repeat-by-cron--calendar-holidays (nreverse forms) years))))
      (error (list :name name :fault (org-repeat-by-cron--item-fault (or item items) failure))))))

;;;; The calendars of a request

(defun org-repeat-by-cron--calendar-names ()
  "Return a vector of the names that stand for calendars."
  (vconcat (cl-loop for calendar in org-repeat-by-cron-calendars
                    for name = (car-safe calendar)
                    when (and name (or (stringp name) (symbolp name)) (not (equal name "")))
                    collect (format "%s" name))
           ["holidays"]))

(defconst org-repeat-by-cron--holiday-options
  '(holiday-general-holidays
    holiday-local-holidays holiday-other-holidays holiday-christian-holidays holiday-hebrew-holidays
    holiday-islamic-holidays holiday-bahai-holidays holiday-oriental-holidays holiday-solar-holidays)
  "The options that the default of `calendar-holidays' is made of.")

(defun org-repeat-by-cron--default-holidays-p ()
  "Return non-nil if `calendar-holidays' is as Emacs comes, and so are its parts."
  (cl-flet ((standard (option) (eval (car (get option 'standard-value)) t)))
    (equal calendar-holidays
           (cl-progv org-repeat-by-cron--holiday-options (mapcar #'standard org-repeat-by-cron--holiday-options)
             (standard 'calendar-holidays)))))

(defun org-repeat-by-cron--calendar-named (name years)
  "Return the calendar NAME for the program, with holidays for YEARS."
  (if-let* ((own (assoc-string name org-repeat-by-cron-calendars t)))
      (org-repeat-by-cron--calendar name (cdr-safe own) years)
    (require 'holidays)
    (append (org-repeat-by-cron--calendar name calendar-holidays years)
            (when (org-repeat-by-cron--default-holidays-p)
              (list :warning (concat "\"holidays\" is Emacs's default list, which has days such as April Fools' Day; "
                                     "for public holidays, name your country, such as US or GB"))))))

(defun org-repeat-by-cron--calendar-context ()
  "Return all on which the meaning of a calendar's name depends in this buffer."
  (cons org-repeat-by-cron-calendars
        (and (cl-some (lambda (calendar)
                        (cl-loop for item in (cdr-safe calendar)
                                 thereis (pcase item
                                           (`(file ,(and (pred stringp) path) . ,_)
                                            (not (file-name-absolute-p path))))))
                      org-repeat-by-cron-calendars)
             default-directory)))

;;;; The local zone

(defun org-repeat-by-cron--clock-changes (years)
  "Return local time's offsets in YEARS, as a vector of [UNIX-TIME OFFSET].
YEARS are in order.  Each is sampled weekly, and a change is then
found by halving."
  (cl-flet ((offset (time) (car (current-time-zone time)))
            (new-year (year) (time-convert (encode-time 0 0 0 1 1 year t) 'integer)))
    (let (changes)
      (dolist (year years)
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

;;;; What a request needs

(defun org-repeat-by-cron--supply (needs)
  "Return the parameters that meet NEEDS, which the program has stated."
  (let* ((years (append (plist-get needs :years) nil))
         (calendars (mapcar (lambda (name) (org-repeat-by-cron--calendar-named name years)) (plist-get needs :calendars))))
    `(:years ,(vconcat years)
             :calendars ,(vconcat calendars)
             ,@(and (plist-get needs :offsets) (list :offsets (org-repeat-by-cron--clock-changes years))))))

(provide 'org-repeat-by-cron-calendars)
;;; org-repeat-by-cron-calendars.el ends here
