;;; org-repeat-by-cron-agenda.el --- Future occurrences in the agenda  -*- lexical-binding: t; -*-

;;; Commentary:

;; Org asks, for each timestamp and each day shown, where the next repeat
;; falls.  For a timestamp that a rule moves, the answer is replaced by
;; one from the program, and Org makes the agenda line as it always does.

;;; Code:

(require 'cl-lib)
(require 'org-repeat-by-cron-advice)
(require 'org-repeat-by-cron-stamps)

(declare-function org-agenda-skip "org-agenda")
(defvar org-agenda-show-future-repeats)
(defvar org-agenda-skip-function)
(defvar org-agenda-skip-function-global)

(declare-function org-repeat-by-cron--for-view "org-repeat-by-cron-view")
(declare-function org-repeat-by-cron--ask-all "org-repeat-by-cron-batch")

(defvar org-repeat-by-cron--shown-day nil
  "The day for which Org is collecting items.")

(defvar org-repeat-by-cron--stamps nil
  "The table of stamps of the buffer that Org is collecting from.")

(defvar org-repeat-by-cron--shown-time nil
  "(HEADING TIME [AGAIN]) of the repeat that Org is about to make a line for.
TIME is text, nil for none, or `own' for the timestamp's.  AGAIN is
non-nil while one entry is collected a second time.")

(defvar org-repeat-by-cron--later-times nil
  "List of (STAMP . REPEAT) that need a line of their own on the day shown.")

(defvar org-repeat-by-cron--mentioned nil
  "The tasks completed elsewhere that an agenda has last spoken of.")

(defun org-repeat-by-cron--begin-agenda ()
  "Forget what the last agenda knew and said."
  (org-repeat-by-cron--forget-scans)
  (when (eq (car-safe header-line-format) 'org-repeat-by-cron--mentioned)
    (setq header-line-format nil)))

;;;; Collecting a day's items

(defun org-repeat-by-cron--skipped-p (stamp)
  "Return non-nil if the agenda is to skip the entry of STAMP."
  (save-excursion
    (goto-char (org-repeat-by-cron--stamp-position stamp))
    (catch :skip (org-agenda-skip) nil)))

(defun org-repeat-by-cron--collect-again (stamp time collect args)
  "Return the items for STAMP alone that COLLECT gives with ARGS, at TIME."
  (let ((heading (org-repeat-by-cron--stamp-heading stamp)))
    (when (and (<= (point-min) heading (point-max)) (not (org-repeat-by-cron--skipped-p stamp)))
      (save-excursion
        (save-restriction
          (goto-char heading)
          (narrow-to-region heading (org-entry-end-position))
          ;; They have been asked above, where they could see the entry's tree.
          (let ((org-agenda-skip-function nil)
                (org-agenda-skip-function-global nil)
                (org-repeat-by-cron--shown-time (list heading time 'again)))
            (seq-filter (lambda (item) (org-repeat-by-cron--item-of-p stamp item)) (apply collect args))))))))

(defun org-repeat-by-cron--items-as-on (stamp day time collect args)
  "Return the lines for STAMP that COLLECT with ARGS gives on DAY, moved to TIME.
They are for the day that is shown."
  (let ((shown (symbol-value 'date))
        (collect-on-day (lambda (&rest args)
                          (cl-progv '(date) (list (calendar-gregorian-from-absolute day))
                            (apply collect args)))))
    (mapcar (lambda (item) (org-add-props item nil 'date shown))
            (org-repeat-by-cron--collect-again stamp time collect-on-day args))))

(defun org-repeat-by-cron--collecting-again-p ()
  "Return non-nil within `org-repeat-by-cron--collect-again'."
  (nth 2 org-repeat-by-cron--shown-time))

(defun org-repeat-by-cron--item-of-p (stamp item)
  "Return non-nil if the agenda ITEM is one for STAMP."
  (let ((position (org-repeat-by-cron--stamp-position stamp))
        (text (plist-get (org-repeat-by-cron--stamp-entry stamp) (org-repeat-by-cron--stamp-key stamp))))
    ;; Org marks the start of a timestamp, but the end of a range.
    (<= position (get-text-property 0 'org-marker item)
        (+ position (if (string-search ">-" text) (length text) 1)))))

(defun org-repeat-by-cron--own-day (stamp)
  "Return the day of STAMP, which Org has made a line for.  A diary sexp has none."
  (let ((text (plist-get (org-repeat-by-cron--stamp-entry stamp) (org-repeat-by-cron--stamp-key stamp))))
    (and (not (string-search "%%" text)) (org-time-string-to-absolute text))))

(defun org-repeat-by-cron--may-recur-today-p (stamp own-day)
  "Return non-nil if STAMP, on OWN-DAY, may have times still to come today."
  (let ((entry (org-repeat-by-cron--stamp-entry stamp)))
    (and (or (plist-get entry :also) (string-search ":" (plist-get entry (org-repeat-by-cron--stamp-key stamp))))
         ;; The line of an overdue habit has its time and its graph already.
         (if (plist-get entry :isHabit) (= own-day (org-today)) (<= own-day (org-today))))))

(defun org-repeat-by-cron--rest-of-today (item collect args)
  "Return a line for each time that is still to come today for the task of ITEM.
Org wants no repeats today, so COLLECT with ARGS is asked for its own day."
  (when-let* ((stamp (gethash (marker-position (get-text-property 0 'org-marker item)) org-repeat-by-cron--stamps))
              (own-day (org-repeat-by-cron--own-day stamp))
              ((org-repeat-by-cron--may-recur-today-p stamp own-day))
              (repeats (org-repeat-by-cron--repeats stamp 'days (org-today)))
              ((listp repeats)))
    (cl-loop for repeat in (seq-take (org-repeat-by-cron--on-day (org-today) repeats) (1- org-repeat-by-cron--times-a-day))
             when (plist-get repeat :time)
             nconc (org-repeat-by-cron--items-as-on stamp own-day (plist-get repeat :time) collect args))))

(defun org-repeat-by-cron--around-collect (collect &rest args)
  "Call COLLECT with ARGS, letting it see the repeats that rules give."
  (let ((org-repeat-by-cron--shown-day (calendar-absolute-from-gregorian (symbol-value 'date)))
        (org-repeat-by-cron--shown-time nil)
        (org-repeat-by-cron--later-times nil)
        (org-repeat-by-cron--stamps (org-repeat-by-cron--scan-stamps (org-repeat-by-cron--scan))))
    (when org-repeat-by-cron--stamps (org-repeat-by-cron--advise 'agenda-items))
    (let ((items (apply collect args)))
      (nconc items
             (if (= org-repeat-by-cron--shown-day (org-today))
                 (when (and org-repeat-by-cron--stamps org-agenda-show-future-repeats)
                   (mapcan (lambda (item) (org-repeat-by-cron--rest-of-today item collect args)) items))
               (mapcan (pcase-lambda (`(,stamp . ,repeat))
                         (org-repeat-by-cron--collect-again stamp (plist-get repeat :time) collect args))
                       (reverse org-repeat-by-cron--later-times)))))))

;;;; One item

(defun org-repeat-by-cron--note-times (stamp repeats)
  "Have the day shown get a line for each of REPEATS of STAMP that is on it."
  (let ((times (org-repeat-by-cron--on-day org-repeat-by-cron--shown-day repeats)))
    ;; On its own day the timestamp has the first line.
    (when (and times (/= org-repeat-by-cron--shown-day (org-repeat-by-cron--stamp-day stamp)))
      (setq org-repeat-by-cron--shown-time
            (list (org-repeat-by-cron--stamp-heading stamp) (plist-get (pop times) :time))))
    (dolist (repeat (seq-take times (1- org-repeat-by-cron--times-a-day)))
      (push (cons stamp repeat) org-repeat-by-cron--later-times))))

(defun org-repeat-by-cron--repeats-wanted (prefer)
  "Return the kind of repeats that Org wants; see `org-repeat-by-cron--repeats'.
PREFER is as for `org-time-string-to-absolute'."
  (cond ((eq prefer 'past) 'latest)
        ((eq org-agenda-show-future-repeats 'next) 'next)
        (t 'days)))

(defun org-repeat-by-cron--hidden-habit-p (stamp day)
  "Return non-nil if STAMP is that of a habit, which Org will not show on DAY."
  (and (plist-get (org-repeat-by-cron--stamp-entry stamp) :isHabit)
       (eq (org-repeat-by-cron--stamp-key stamp) :scheduled)
       (bound-and-true-p org-habit-show-habits-only-for-today)
       (> day (org-today))))

(defun org-repeat-by-cron--repeat-day (stamp kind day)
  "Return the day that Org is to take for the repeat of STAMP that is nearest DAY.
KIND is as for `org-repeat-by-cron--repeats'.  The timestamp's own day
stands for no repeat.  Return nil if the repeats are Org's to find."
  (let* ((own-day (org-repeat-by-cron--stamp-day stamp))
         ;; Its own day has repeats too if the rule has several times.
         (repeats (when (and (or (> day own-day) (and (= day own-day) (eq kind 'days)))
                             (not (org-repeat-by-cron--hidden-habit-p stamp day)))
                    (org-repeat-by-cron--repeats stamp kind day))))
    (unless (eq repeats 'org)
      (unless (org-repeat-by-cron--collecting-again-p) (org-repeat-by-cron--note-times stamp repeats))
      (cond ((or (<= day own-day) (not repeats)) own-day)
            ((not (eq kind 'days)) (plist-get (car repeats) :day))
            ((org-repeat-by-cron--on-day day repeats) day)
            (t own-day)))))

(defun org-repeat-by-cron--around-day (to-day text &optional day prefer buffer position)
  "Return the repeat of the timestamp TEXT that is nearest DAY on the side PREFER.
TO-DAY is `org-time-string-to-absolute'.  It answers unless a rule moves
the timestamp at POSITION in BUFFER."
  (or (when-let* ((stamp (and position org-repeat-by-cron--stamps (gethash position org-repeat-by-cron--stamps))))
        (unless (org-repeat-by-cron--stamp-day stamp)
          (setf (org-repeat-by-cron--stamp-day stamp) (funcall to-day text)))
        (org-repeat-by-cron--repeat-day stamp (org-repeat-by-cron--repeats-wanted prefer) day))
      (funcall to-day text day prefer buffer position)))

(defun org-repeat-by-cron--item-time (args)
  "Return ARGS of `org-agenda-format-item' with the time of the repeat shown."
  (pcase org-repeat-by-cron--shown-time
    ((and `(,heading ,time . ,_) (guard (= heading (line-beginning-position))))
     (if (eq time 'own)
         args
       ;; The symbol tells Org to look for a time in the heading.
       `(,@(seq-take args 5) ,(if time (concat time " ") 'time) ,@(nthcdr 6 args))))
    (_ args)))

;;;; Tasks completed elsewhere

(defun org-repeat-by-cron--completed-elsewhere ()
  "Return the tasks of the open agenda files that were completed elsewhere."
  (when-let* ((tasks (cl-loop for buffer in (org-repeat-by-cron--open-agenda-buffers)
                              for scan = (with-current-buffer buffer (org-repeat-by-cron--scan))
                              nconc (mapcar (lambda (entry) (list buffer :entry entry))
                                            (org-repeat-by-cron--scan-maybe-completed scan)))))
    (cl-loop for task in tasks
             for answer in (org-repeat-by-cron--for-view (lambda () (org-repeat-by-cron--ask-all :tasks/sync tasks)))
             when (plist-get answer :sync) collect task)))

(defun org-repeat-by-cron--mention-unsynced ()
  "Say so if any tasks of the agenda files were completed elsewhere."
  (let* ((found (org-repeat-by-cron--completed-elsewhere))
         (text (format "%d repeating %s completed elsewhere; run M-x org-repeat-by-cron-sync"
                       (length found) (if (cdr found) "tasks were" "task was"))))
    (when (or (not header-line-format) (eq (car-safe header-line-format) 'org-repeat-by-cron--mentioned))
      ;; The first element is the condition for the second.
      (setq header-line-format (and found `(org-repeat-by-cron--mentioned ,(propertize text 'face 'warning)))))
    (when (seq-difference found org-repeat-by-cron--mentioned)
      (message "%s" text))
    (setq org-repeat-by-cron--mentioned found)))

(provide 'org-repeat-by-cron-agenda)
;;; org-repeat-by-cron-agenda.el ends here
