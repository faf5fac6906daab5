;;; org-repeat-by-cron-stamps.el --- The timestamps that rules repeat, and their repeats  -*- lexical-binding: t; -*-

;;; Commentary:

;; What the agenda knows of each buffer.  The first question about a
;; repeat fetches weeks of dates for all agenda files.

;;; Code:

(require 'cl-lib)
(require 'org-repeat-by-cron-entry)
(require 'org-repeat-by-cron-fresh)
(require 'org-repeat-by-cron-loading)

;; An agenda without rules needs none of this loaded.
(declare-function org-repeat-by-cron--ask-for-view "org-repeat-by-cron-view")

(cl-defstruct (org-repeat-by-cron--stamp
               (:constructor org-repeat-by-cron--make-stamp) (:copier nil))
  "A timestamp of an entry that may have a rule."
  key entry buffer heading position day
  (called-off nil :documentation "Non-nil for an event that does not take place on its own day.")
  (answers nil :documentation "Alist from a kind of query to (QUERY . ANSWER)."))

(cl-defstruct (org-repeat-by-cron--scan
               (:constructor org-repeat-by-cron--make-scan) (:copier nil))
  "What a buffer holds, for as long as its text and circumstances stay the same."
  tick circumstances
  (stamps nil :documentation "Maps positions to stamps; nil if there are none.")
  (events nil :documentation "Those of the stamps that are events.")
  (maybe-completed nil :documentation "The entries that may have been completed elsewhere."))

(defvar org-repeat-by-cron--scans (make-hash-table :test #'eq :weakness 'key)
  "Maps a buffer to its scan.")

(defconst org-repeat-by-cron--times-a-day 8
  "The most times of one day that are shown for an entry.")

(defconst org-repeat-by-cron--first-stretch 35
  "How many days the first request for an agenda covers.")

(defvar org-repeat-by-cron--stretch org-repeat-by-cron--first-stretch
  "How many days the next request for this agenda covers.")

(defun org-repeat-by-cron--forget-scans ()
  "Forget the last agenda's dates: a holiday form may read any setting."
  (clrhash org-repeat-by-cron--scans)
  (setq org-repeat-by-cron--stretch org-repeat-by-cron--first-stretch))

(defun org-repeat-by-cron--scan-entry (scan entry)
  "Add ENTRY, which is at point, to SCAN."
  (unless (org-repeat-by-cron--cancelled-p entry)
    (when (org-repeat-by-cron--maybe-completed-p entry)
      (push entry (org-repeat-by-cron--scan-maybe-completed scan)))
    (unless (org-entry-is-done-p)
      (pcase-dolist (`(,key) org-repeat-by-cron--timestamp-names)
        (when (and (plist-get entry key) (org-repeat-by-cron--find-timestamp key))
          (let ((stamp (org-repeat-by-cron--make-stamp
                        :key key :entry entry :buffer (current-buffer)
                        :heading (point) :position (match-beginning 1))))
            (when (eq key :event) (push stamp (org-repeat-by-cron--scan-events scan)))
            (puthash (match-beginning 1) stamp
                     (cl-callf or (org-repeat-by-cron--scan-stamps scan) (make-hash-table)))))))))

(defun org-repeat-by-cron--scan-fresh-p (scan)
  "Return non-nil if SCAN, which is of the current buffer, is still true."
  (and (= (org-repeat-by-cron--scan-tick scan) (buffer-chars-modified-tick))
       (or (not (org-repeat-by-cron--scan-stamps scan))
           (equal (org-repeat-by-cron--scan-circumstances scan) (org-repeat-by-cron--circumstances)))))

(defun org-repeat-by-cron--scan-afresh ()
  "Go through the current buffer, and return its scan."
  (let ((scan (org-repeat-by-cron--make-scan :tick (buffer-chars-modified-tick)
                                             :circumstances (copy-tree (org-repeat-by-cron--circumstances)))))
    (save-match-data
      (org-repeat-by-cron--each-entry (apply-partially #'org-repeat-by-cron--scan-entry scan)))
    (let ((has-rules (or (org-repeat-by-cron--scan-stamps scan) (org-repeat-by-cron--scan-maybe-completed scan))))
      (if (and has-rules (not (org-repeat-by-cron--load 'org-repeat-by-cron-view)))
          ;; The package is deleted, so Org must do as if there were none.
          (org-repeat-by-cron--make-scan :tick (buffer-chars-modified-tick))
        scan))))

(defun org-repeat-by-cron--scan ()
  "Return the scan of the current buffer."
  (let ((known (gethash (current-buffer) org-repeat-by-cron--scans)))
    (if (and known (org-repeat-by-cron--scan-fresh-p known))
        known
      (puthash (current-buffer) (org-repeat-by-cron--scan-afresh) org-repeat-by-cron--scans))))

(defun org-repeat-by-cron--open-agenda-buffers ()
  "Return the buffers of the agenda files that are open."
  (delq nil (mapcar #'org-find-base-buffer-visiting (org-agenda-files nil 'ifmode))))

(defun org-repeat-by-cron--all-stamps ()
  "Return the stamps of this buffer and of the agenda files that are open."
  (mapcan (lambda (buffer)
            (when-let* ((table (org-repeat-by-cron--scan-stamps (with-current-buffer buffer (org-repeat-by-cron--scan)))))
              (hash-table-values table)))
          (delete-dups (cons (current-buffer) (org-repeat-by-cron--open-agenda-buffers)))))

(defun org-repeat-by-cron--fetch (wanted kind query)
  "Give WANTED and every other stamp its answer, as KIND, to QUERY.
That is the parameters of tasks/project."
  (save-match-data
    ;; WANTED is not among them if its scan has just gone stale.
    (let* ((stamps (cons wanted (delq wanted (org-repeat-by-cron--all-stamps))))
           (answers (apply #'org-repeat-by-cron--ask-for-view :tasks/project
                           (mapcar (lambda (stamp)
                                     (list (org-repeat-by-cron--stamp-buffer stamp)
                                           (org-repeat-by-cron--stamp-heading stamp)
                                           :entry (org-repeat-by-cron--stamp-entry stamp)))
                                   stamps)
                           query)))
      (dolist (stamp stamps)
        (let ((answer (pop answers)))
          (setf (org-repeat-by-cron--stamp-called-off stamp) (plist-get answer :calledOff)
                (alist-get kind (org-repeat-by-cron--stamp-answers stamp))
                (cons query (org-repeat-by-cron--repeats-in answer stamp))))))))

(defun org-repeat-by-cron--repeats-in (answer stamp)
  "Return the list of repeats in ANSWER for STAMP, or `org' if it is left to Org."
  (let ((fault (plist-get answer :fault)))
    (cond ((plist-get answer (org-repeat-by-cron--stamp-key stamp))
           (append (plist-get answer (org-repeat-by-cron--stamp-key stamp)) nil))
          ;; A repeater beside a rule would show dates that the task never gets.
          ((and (or fault (not answer)) (not (plist-get fault :noRule))
                (org-repeat-by-cron--has-p (org-repeat-by-cron--stamp-entry stamp) 'rule))
           nil)
          (t 'org))))

(defun org-repeat-by-cron--repeats (stamp kind &optional day)
  "Return repeats of STAMP as a list of (:day DAY :time TIME), or `org'.
KIND is `days' for those around DAY, `next' for the first from DAY on,
or `latest' for the last that is not after today."
  (let ((query (car (alist-get kind (org-repeat-by-cron--stamp-answers stamp)))))
    (pcase kind
      ('latest (unless query (org-repeat-by-cron--fetch stamp kind '(:latest t))))
      ('next (unless (eql day (plist-get query :first))
               (org-repeat-by-cron--fetch stamp kind `(:first ,day :last ,(+ day 4999) :count 1))))
      ('days (unless (and query (<= (plist-get query :first) day (plist-get query :last)))
               (org-repeat-by-cron--fetch stamp kind `(:first ,day :last ,(+ day org-repeat-by-cron--stretch)
                                                              :perDay ,org-repeat-by-cron--times-a-day))
               (setq org-repeat-by-cron--stretch (min 600 (* 2 org-repeat-by-cron--stretch))))))
    (cdr (alist-get kind (org-repeat-by-cron--stamp-answers stamp)))))

(defun org-repeat-by-cron--on-day (day repeats)
  "Return those of REPEATS, which are in order, that are on DAY."
  (cl-loop for repeat in repeats
           while (<= (plist-get repeat :day) day)
           when (= (plist-get repeat :day) day) collect repeat))

(provide 'org-repeat-by-cron-stamps)
;;; org-repeat-by-cron-stamps.el ends here
