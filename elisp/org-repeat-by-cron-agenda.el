;;; org-repeat-by-cron-agenda.el --- Future occurrences in the agenda  -*- lexical-binding: t; -*-

;;; Commentary:

;; Org asks, for each timestamp and each day shown, where the next repeat
;; falls.  For a timestamp that a rule moves, the answer is replaced by
;; one from the server, and Org makes the agenda line as it always does.
;; The first such question fetches weeks of dates for all agenda files.

;;; Code:

(require 'cl-lib)
(require 'org-repeat-by-cron-entry)
(require 'org-repeat-by-cron-org)

(defvar org-agenda-prefer-last-repeat)

;; An agenda without rules needs none of this loaded.
(autoload 'org-repeat-by-cron--ask-for-view "org-repeat-by-cron-view")

(cl-defstruct (org-repeat-by-cron--stamp
               (:constructor org-repeat-by-cron--make-stamp) (:copier nil))
  "A timestamp that a rule moves."
  key entry buffer heading day
  (future nil :documentation "(QUERY . REPEATS); a repeat is (:day DAY :time TIME).")
  (past nil :documentation "The same, for `org-agenda-prefer-last-repeat'."))

(defvar org-repeat-by-cron--scans (make-hash-table :test #'eq :weakness 'key)
  "Maps a buffer to (STATE . TABLE).
TABLE maps positions to stamps, and is nil if there are none.  It
holds for as long as STATE does.")

(defconst org-repeat-by-cron--first-stretch 35
  "How many days the first request for an agenda covers.")

(defvar org-repeat-by-cron--stretch org-repeat-by-cron--first-stretch
  "How many days the next request for this agenda covers.")

(defvar org-repeat-by-cron--shown-day nil
  "The day for which Org is collecting scheduled items or deadlines.")

(defvar org-repeat-by-cron--stamps nil
  "The table of the buffer that Org is collecting from.")

(defvar org-repeat-by-cron--shown-repeat nil
  "(HEADING . TIME) of the repeat that Org is about to make a line for.")

(defun org-repeat-by-cron--begin-agenda ()
  "Forget the last agenda's dates: calendars and settings may have changed."
  (clrhash org-repeat-by-cron--scans)
  (setq org-repeat-by-cron--stretch org-repeat-by-cron--first-stretch))

(defun org-repeat-by-cron--scan ()
  "Return the table of stamps for the current buffer."
  (let ((state (cons (buffer-chars-modified-tick) (org-today)))
        (known (gethash (current-buffer) org-repeat-by-cron--scans))
        table)
    (if (equal (car known) state)
        (cdr known)
      (save-match-data
        (org-repeat-by-cron--each-entry
         (lambda (entry)
           (unless (org-repeat-by-cron--finished-p entry)
             (dolist (key (org-repeat-by-cron--moved-keys entry))
               (when (org-repeat-by-cron--find-timestamp key)
                 (puthash (match-beginning 1)
                          (org-repeat-by-cron--make-stamp
                           :key key :entry entry :buffer (current-buffer) :heading (point))
                          (or table (setq table (make-hash-table))))))))))
      (puthash (current-buffer) (cons state table) org-repeat-by-cron--scans)
      table)))

(defun org-repeat-by-cron--all-stamps ()
  "Return the stamps of this buffer and of the agenda files that are open."
  (mapcan (lambda (buffer)
            (when-let* ((table (with-current-buffer buffer (org-repeat-by-cron--scan))))
              (hash-table-values table)))
          (delete-dups
           (cons (current-buffer)
                 (delq nil (mapcar #'org-find-base-buffer-visiting
                                   (org-agenda-files nil 'ifmode)))))))

(defun org-repeat-by-cron--fetch (query)
  "Give every stamp its repeats for QUERY, the parameters of tasks/project."
  (save-match-data
    (let* ((stamps (org-repeat-by-cron--all-stamps))
           (answers (apply #'org-repeat-by-cron--ask-for-view :tasks/project
                           (mapcar (lambda (stamp)
                                     (list (org-repeat-by-cron--stamp-buffer stamp)
                                           (org-repeat-by-cron--stamp-heading stamp)
                                           :entry (org-repeat-by-cron--stamp-entry stamp)))
                                   stamps)
                           query)))
      (dolist (stamp stamps)
        (let ((found (cons query (append (plist-get (pop answers) (org-repeat-by-cron--stamp-key stamp))
                                         nil))))
          (if (plist-get query :latest)
              (setf (org-repeat-by-cron--stamp-past stamp) found)
            (setf (org-repeat-by-cron--stamp-future stamp) found)))))))

(defun org-repeat-by-cron--repeat-from (stamp day)
  "Return the first repeat of STAMP from DAY on, if it is near the day shown."
  (let* ((query (car (org-repeat-by-cron--stamp-future stamp)))
         (shown org-repeat-by-cron--shown-day)
         ;; Org counts from tomorrow when it shows only the next repeat.
         (only-next (< day shown)))
    (unless (and query
                 (<= (plist-get query :first) day shown (plist-get query :last))
                 (or (not (plist-get query :count)) (= day (plist-get query :first))))
      (setq query `(:first ,day :last ,(+ shown org-repeat-by-cron--stretch)
                           ,@(and only-next '(:count 1)))
            org-repeat-by-cron--stretch (min 1000 (* 2 org-repeat-by-cron--stretch)))
      (org-repeat-by-cron--fetch query))
    (cl-loop for repeat in (cdr (org-repeat-by-cron--stamp-future stamp))
             when (>= (plist-get repeat :day) day) return repeat)))

(defun org-repeat-by-cron--latest-repeat (stamp)
  "Return the last repeat of STAMP that is not after today."
  (unless (org-repeat-by-cron--stamp-past stamp)
    (org-repeat-by-cron--fetch '(:latest t)))
  (cadr (org-repeat-by-cron--stamp-past stamp)))

(defun org-repeat-by-cron--around-collect (collect &rest args)
  "Call COLLECT with ARGS, letting it see the repeats that rules give."
  (let* ((org-repeat-by-cron--shown-day (calendar-absolute-from-gregorian (symbol-value 'date)))
         (org-repeat-by-cron--shown-repeat nil)
         (org-repeat-by-cron--stamps
          (and (or org-agenda-prefer-last-repeat (> org-repeat-by-cron--shown-day (org-today)))
               (org-repeat-by-cron--scan))))
    (when (and org-repeat-by-cron--stamps
               (not (advice-member-p 'org-repeat-by-cron--item-time 'org-agenda-format-item)))
      (org-repeat-by-cron--attach org-repeat-by-cron--repeat-ties t))
    (apply collect args)))

(defun org-repeat-by-cron--around-day (to-day text &optional day prefer buffer position)
  "Return the repeat of the timestamp TEXT that is nearest DAY on the side PREFER.
Leave it to TO-DAY unless a rule moves the timestamp at POSITION in BUFFER."
  (if-let* ((stamp (and position org-repeat-by-cron--stamps
                        (gethash position org-repeat-by-cron--stamps))))
      (let* ((own (or (org-repeat-by-cron--stamp-day stamp)
                      (setf (org-repeat-by-cron--stamp-day stamp) (funcall to-day text))))
             (repeat (cond ((<= day own) nil)
                           ((eq prefer 'past) (org-repeat-by-cron--latest-repeat stamp))
                           (t (org-repeat-by-cron--repeat-from stamp day)))))
        (when (eql (plist-get repeat :day) org-repeat-by-cron--shown-day)
          (setq org-repeat-by-cron--shown-repeat
                (cons (org-repeat-by-cron--stamp-heading stamp) (plist-get repeat :time))))
        (or (plist-get repeat :day) own))
    (funcall to-day text day prefer buffer position)))

(defun org-repeat-by-cron--item-time (args)
  "Return ARGS of `org-agenda-format-item' with the time of the repeat shown."
  (pcase org-repeat-by-cron--shown-repeat
    ((and `(,heading . ,time) (guard (= heading (line-beginning-position))))
     ;; The symbol tells Org to look for a time in the heading.
     `(,@(seq-take args 5) ,(if time (concat time " ") 'time) ,@(nthcdr 6 args)))
    (_ args)))

(provide 'org-repeat-by-cron-agenda)
;;; org-repeat-by-cron-agenda.el ends here
