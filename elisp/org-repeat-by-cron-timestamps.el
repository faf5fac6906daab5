;;; org-repeat-by-cron-timestamps.el --- Find an entry's timestamps  -*- lexical-binding: t; -*-

;;; Commentary:

;; These functions find where a timestamp stands, and the program reads
;; what it says.  They expect point at the start of the heading in a
;; widened buffer, and leave it there.

;;; Code:

(require 'cl-lib)
(require 'org)
(require 'org-element)
(require 'subr-x)
(require 'org-repeat-by-cron-drawer)

(defconst org-repeat-by-cron--timestamp-names
  '((:scheduled . "SCHEDULED") (:deadline . "DEADLINE") (:event . "Event"))
  "The keys of the timestamps that a rule can repeat, and their names.")

(defconst org-repeat-by-cron--timestamp-regexp
  (rx-let ((stamp (seq (any "<[") (+ (not (any "]>\n"))) (any "]>"))))
    (rx stamp (? "-" (? "-") stamp)))
  "Matches a timestamp or a range, however it is spelled inside.")

(defun org-repeat-by-cron--find-in-planning (word)
  "Search the planning line for the timestamp after WORD, and set the match data.
Group 0 includes WORD.  Group 1 is the timestamp, or else whatever
stands in its place."
  (save-excursion
    (let ((case-fold-search t))
      (forward-line)
      (and (looking-at-p org-planning-line-re)
           (re-search-forward
            ;; org-caldav can leave WORD there twice, which Org reads.
            (concat "\\<\\(?:" word ":[[:blank:]]*\\)+\\(" org-repeat-by-cron--timestamp-regexp "\\|[^ \t\n]*\\)")
            (line-end-position) t)))))

(defun org-repeat-by-cron--find-event (&optional from)
  "Search for the entry's first active timestamp or diary sexp, as group 1.
Those in its drawer and in blocks do not count, nor any before FROM."
  (save-excursion
    (let ((body (save-excursion (or (org-repeat-by-cron--to-drawer) (point))))
          (heading-end (line-end-position))
          (end (org-entry-end-position))
          found)
      (when from (goto-char from))
      (while (and (not found) (re-search-forward "<[0-9]\\{4\\}-\\|<%%(\\|^&?%%(" end t))
        (let* ((start (match-beginning 0))
               (element (and (not (< heading-end start body)) (org-element-context))))
          (pcase (org-element-type element)
            ('timestamp (setq found (list start (+ start (length (org-element-property :raw-value element))))))
            ('diary-sexp (setq found (list start (or (ignore-errors (scan-sexps (1- (point)) 1)) (point))))))))
      (and found (progn (set-match-data (append found found)) t)))))

(defun org-repeat-by-cron--find-timestamp (key)
  "Search for the entry's timestamp KEY, and make it group 1 of the match data."
  (if (eq key :event)
      (org-repeat-by-cron--find-event)
    (org-repeat-by-cron--find-in-planning (alist-get key org-repeat-by-cron--timestamp-names))))

(defun org-repeat-by-cron--timestamp (key)
  "Return the text of the entry's timestamp KEY, or nil."
  (and (org-repeat-by-cron--find-timestamp key)
       (match-string-no-properties 1)))

(defun org-repeat-by-cron--timestamps ()
  "Return the entry's timestamps, as a plist.
It is an event if it has neither a keyword nor a planning line."
  (cl-loop with case-fold-search = t
           for key in (if (or (save-excursion (forward-line) (looking-at-p org-planning-line-re))
                              (org-get-todo-state))
                          '(:scheduled :deadline)
                        '(:event))
           for text = (org-repeat-by-cron--timestamp key)
           when text nconc (list key text)))

(defun org-repeat-by-cron--find-plain-timestamp (entry)
  "Search for a plain timestamp that is the only one of the task ENTRY, as group 1."
  (and (not (or (plist-get entry :scheduled) (plist-get entry :deadline) (plist-get entry :event)))
       (org-get-todo-state)
       (org-repeat-by-cron--find-event)
       (not (string-search "%%(" (match-string 1)))
       (not (let ((end (match-end 1))) (save-match-data (org-repeat-by-cron--find-event end))))))

;;;; Repeaters

;; Two things must be known without the program, since Org's own tasks
;; must not wait for it: whether there is a repeater, and whether Org
;; has cancelled it.

(defun org-repeat-by-cron--repeater (timestamp)
  "Return the repeater in the text TIMESTAMP, as Org sees it, or nil."
  ;; Org wants the date spelled its own way.  The program is less strict.
  (and timestamp (org-get-repeat (concat "<2000-01-01 " timestamp))))

(defun org-repeat-by-cron--cancelled-repeater-p (repeater)
  "Return non-nil if REPEATER has been set to zero, which stops Org's repeat."
  (and repeater (zerop (string-to-number (string-trim-left repeater "[.+]+")))))

(defun org-repeat-by-cron--repeating-timestamps (entry)
  "Return those timestamps of ENTRY that have a repeater."
  (cl-loop for (key) in org-repeat-by-cron--timestamp-names
           for timestamp = (plist-get entry key)
           when (org-repeat-by-cron--repeater timestamp) collect timestamp))

(provide 'org-repeat-by-cron-timestamps)
;;; org-repeat-by-cron-timestamps.el ends here
