;;; org-repeat-by-cron-entry.el --- Read Org entries  -*- lexical-binding: t; -*-

;;; Commentary:

;; An entry is a plist of the texts that bear on its schedule, with the
;; keys that the program knows.  What they mean is for the program alone
;; to say.  Unless they say otherwise, the functions here expect point at
;; the start of the heading in a widened buffer, and leave it there.

;;; Code:

(require 'cl-lib)
(require 'org)
(require 'org-element)
(require 'subr-x)
(require 'org-repeat-by-cron-log-lines)
(require 'org-repeat-by-cron-options)

;;;; Names

(defun org-repeat-by-cron--table ()
  "Return a row (KEY NAMES . TRAITS) for each of our properties.
A second name is that of org-reschedule-by-rule.  The trait `rule'
says that it may hold a rule, `limit' that it makes a rule of Org's
own repeater, and `date' that it is written with a day name."
  `((:cron (,org-repeat-by-cron-cron-prop "RESCHEDULE_CRON") rule)
    (:dayAnd (,org-repeat-by-cron-day-and-prop))
    (:deadlineRule (,org-repeat-by-cron-deadline-prop "RESCHEDULE_DEADLINE") rule)
    (:interval ("REPEAT_INTERVAL" "RESCHEDULE_INTERVAL") rule)
    (:start ("REPEAT_START") date)
    (:until ("REPEAT_UNTIL") limit date)
    (:skip ("REPEAT_SKIP") limit)
    (:shift ("REPEAT_SHIFT") limit)
    (:lead ("REPEAT_LEAD") limit)
    (:zone ("REPEAT_TZ"))
    (:catchUp ("REPEAT_CATCH_UP"))
    (:anchor (,org-repeat-by-cron-anchor-prop "RESCHEDULE_ANCHOR") date)
    (:deadlineAnchor (,org-repeat-by-cron-deadline-anchor-prop) date)
    (:count ("REPEAT_COUNT") limit)
    (:endedOn ("REPEAT_ENDED") date)))

(defconst org-repeat-by-cron--timestamp-names
  '((:scheduled . "SCHEDULED") (:deadline . "DEADLINE") (:event . "Event"))
  "The keys of the timestamps that a rule can repeat, and their names.")

(defun org-repeat-by-cron--names (&rest traits)
  "Return the names of our properties that have one of TRAITS, or of all."
  (cl-loop for (_ names . own) in (org-repeat-by-cron--table)
           when (or (not traits) (seq-intersection traits own)) append names))

(defun org-repeat-by-cron--key-of (name)
  "Return the key of our property NAME, or nil if it is none of ours."
  (cl-loop for (key names) in (org-repeat-by-cron--table)
           when (assoc-string name names t) return key))

(defun org-repeat-by-cron--property-regexp ()
  "Return a regexp for the start of a line with one of our properties."
  (concat "^[ \t]*:" (regexp-opt (org-repeat-by-cron--names)) "\\+?:"))

(defun org-repeat-by-cron--has-p (entry trait)
  "Return non-nil if ENTRY has a property with TRAIT."
  (cl-loop for (key _ . traits) in (org-repeat-by-cron--table)
           thereis (and (memq trait traits) (plist-get entry key))))

;;;; Reading

(defun org-repeat-by-cron--to-drawer ()
  "Move to where the entry's drawer belongs, and return its end if it is there."
  (let ((case-fold-search t))
    (forward-line)
    (when (looking-at-p org-planning-line-re) (forward-line))
    (and (looking-at org-property-drawer-re) (match-end 0))))

(defun org-repeat-by-cron--drawer ()
  "Return the entry's properties as a list of (NAME VALUE START), a line each.
START is where the value begins."
  (save-excursion
    (when-let* ((end (org-repeat-by-cron--to-drawer)))
      (let (properties)
        (while (and (zerop (forward-line)) (< (line-end-position) end))
          (looking-at "[ \t]*:\\(\\S-+?\\):\\(?:[ \t]+\\|$\\)")
          (let ((name (match-string-no-properties 1))
                (start (match-end 0)))
            (end-of-line)
            (skip-chars-backward " \t" start)
            (push (list name (buffer-substring-no-properties start (point)) start) properties)))
        (nreverse properties)))))

(defun org-repeat-by-cron--joined (drawer)
  "Return DRAWER with each NAME+ line added to NAME, wherever that stands."
  (let* ((continued-p (lambda (line) (string-suffix-p "+" (car line))))
         (more (seq-filter continued-p drawer))
         (joined (if more (copy-tree (seq-remove continued-p drawer)) drawer)))
    (pcase-dolist (`(,name+ ,value ,start) more)
      (let ((name (substring name+ 0 -1)))
        (if-let* ((base (assoc-string name joined t)))
            (setf (nth 1 base) (string-trim (concat (nth 1 base) " " value)))
          (push (list name value start) joined))))
    joined))

(defun org-repeat-by-cron--lookup (names drawer)
  "Return the first element of DRAWER that has one of NAMES and a value."
  (let (found)
    (while (and names (not found))
      (setq found (assoc-string (pop names) drawer t))
      (when (member (nth 1 found) '("" "nil")) (setq found nil)))
    found))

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
            (concat "\\<" word ":[[:blank:]]*\\(" org-repeat-by-cron--timestamp-regexp "\\|[^ \t\n]*\\)")
            (line-end-position) t)))))

(defun org-repeat-by-cron--find-event ()
  "Search for the entry's first active timestamp or diary sexp, as group 1.
Those in its drawer and in blocks do not count."
  (save-excursion
    (let ((body (save-excursion (or (org-repeat-by-cron--to-drawer) (point))))
          (heading-end (line-end-position))
          (end (org-entry-end-position))
          found)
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

(defun org-repeat-by-cron--properties (&optional drawer)
  "Return our properties of the entry, as a plist.
DRAWER, which is joined, saves reading them again."
  (when-let* ((drawer (or drawer (org-repeat-by-cron--joined (org-repeat-by-cron--drawer)))))
    (cl-loop for (key names) in (org-repeat-by-cron--table)
             for found = (org-repeat-by-cron--lookup names drawer)
             when found nconc (list key (nth 1 found)))))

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

(defun org-repeat-by-cron--repeaters (entry)
  "Return those timestamps of ENTRY that have a repeater."
  (cl-loop for (key) in org-repeat-by-cron--timestamp-names
           for text = (plist-get entry key)
           when (and text (string-match-p "\\+[0-9]+[hdwmy]" text)) collect text))

(defun org-repeat-by-cron--read ()
  "Return the entry's properties and timestamps, whether or not it has a rule."
  (or (nconc (org-repeat-by-cron--properties) (org-repeat-by-cron--timestamps))
      ;; An empty list would be sent as no entry at all.
      (list :cron nil)))

(defun org-repeat-by-cron--entry ()
  "Return the entry if it may have a rule of its own, else nil."
  (when-let* ((drawer (org-repeat-by-cron--joined (org-repeat-by-cron--drawer)))
              (properties (org-repeat-by-cron--properties drawer))
              (entry (nconc properties (org-repeat-by-cron--timestamps))))
    (when (or (org-repeat-by-cron--has-p entry 'rule)
              (and (org-repeat-by-cron--has-p entry 'limit) (org-repeat-by-cron--repeaters entry)))
      (when (string-search "%%(" (or (plist-get entry :event) ""))
        (plist-put entry :event nil))
      (nconc entry (org-repeat-by-cron--history entry drawer)))))

(defun org-repeat-by-cron--shelved-p ()
  "Return non-nil if the entry is archived or commented out."
  (or (org-in-commented-heading-p)
      (org-in-archived-heading-p)
      (string-suffix-p "_archive" (or (buffer-file-name (buffer-base-buffer)) ""))
      (org-entry-get-with-inheritance "ARCHIVE_TIME")))

(defun org-repeat-by-cron--completions (drawer)
  "Return the traces of completions in the entry with DRAWER, as a plist."
  (list :closed (and (org-repeat-by-cron--find-in-planning "CLOSED") (match-string-no-properties 1))
        :lastRepeat (nth 1 (assoc-string "LAST_REPEAT" drawer t))
        :log (org-repeat-by-cron--log-times)
        :logsRepeats (if (org-repeat-by-cron--logs-repeats-p) t :json-false)))

(defun org-repeat-by-cron--with-completions (entry)
  "Return ENTRY, which is at point, with its state and its completions.
A new date must not be one that was just done."
  (if (plist-get entry :log)
      entry
    (append entry
            (and (not (plist-get entry :state)) (org-entry-is-done-p) (list :state "done"))
            (org-repeat-by-cron--completions (org-repeat-by-cron--drawer)))))

(defun org-repeat-by-cron--history (entry drawer)
  "Return what would tell that ENTRY, with DRAWER, was completed elsewhere.
That has a `:log' only if it is done, or a repeater may have moved it."
  (let ((done (org-entry-is-done-p))
        (anchor (plist-get entry :anchor))
        (repeaters (and (not (plist-get entry :event)) (org-repeat-by-cron--repeaters entry))))
    (cond ((not (or done (and repeaters
                              (not (and anchor (seq-some (apply-partially #'string-search anchor) repeaters))))))
           (list :state "open"))
          ((save-match-data (org-repeat-by-cron--shelved-p)) nil)
          (t `(:state ,(if done "done" "open") ,@(org-repeat-by-cron--completions drawer))))))

(defun org-repeat-by-cron--cancelled-p (entry)
  "Return non-nil if ENTRY was finished for good, by a mark or a repeater of zero."
  (or (plist-get entry :endedOn)
      (and org-repeat-by-cron-respect-cancel-repeater
           (string-match-p "\\+0+[hdwmy]" (apply #'concat (org-repeat-by-cron--repeaters entry))))))

(defun org-repeat-by-cron--finished-p (entry)
  "Return non-nil if ENTRY, which is at point, is done or cancelled."
  (or (org-entry-is-done-p) (org-repeat-by-cron--cancelled-p entry)))

(defun org-repeat-by-cron--back-to-heading ()
  "Move from anywhere in an entry to its heading; return nil if there is none."
  (and (derived-mode-p 'org-mode)
       (ignore-errors (org-back-to-heading t))))

(defun org-repeat-by-cron--each-entry (function &optional start end)
  "Call FUNCTION with each entry that may have a rule, with point at its heading.
Point may be anywhere.  Look between START and END, or in the whole buffer."
  (org-with-wide-buffer
   ;; Without a ^ the search is twice as quick, and the drawer is read anyway.
   (let ((regexp (concat ":" (regexp-opt (org-repeat-by-cron--names 'rule 'limit)) "\\+?:"))
         (end (copy-marker (or end (point-max))))
         (next (make-marker)))
     (goto-char (or start (point-min)))
     (while (and (< (point) end)
                 (let ((case-fold-search t)) (re-search-forward regexp end t)))
       (let* ((line (line-beginning-position))
              (drawer-end (and (org-repeat-by-cron--back-to-heading)
                               (save-excursion (org-repeat-by-cron--to-drawer)))))
         (set-marker next (save-excursion (goto-char (max line (or drawer-end 0)))
                                          (line-beginning-position 2)))
         (when-let* (((< line (or drawer-end 0)))
                     (entry (org-repeat-by-cron--entry)))
           (funcall function entry))
         (goto-char next)))
     (set-marker end nil)
     (set-marker next nil))))

(defun org-repeat-by-cron--property (key &optional drawer)
  "Return the entry's property KEY as (NAME VALUE START), or as (NAME) if absent.
An entry with org-reschedule-by-rule's names goes on with them.
DRAWER saves reading the properties again."
  (let* ((drawer (org-repeat-by-cron--joined (or drawer (org-repeat-by-cron--drawer))))
         (names (car (alist-get key (org-repeat-by-cron--table)))))
    (or (org-repeat-by-cron--lookup names drawer)
        (assoc-string (car names) drawer t)
        (and (cdr names)
             (org-repeat-by-cron--lookup '("RESCHEDULE_CRON" "RESCHEDULE_INTERVAL") drawer)
             (cdr names))
        (list (car names)))))

(defun org-repeat-by-cron--locate (key)
  "Return the name and position of the entry's part KEY, as a cons."
  (if-let* ((name (alist-get key org-repeat-by-cron--timestamp-names)))
      (cons name (if (org-repeat-by-cron--find-timestamp key) (match-beginning 1) (point)))
    (pcase-let ((`(,name ,_ ,start) (org-repeat-by-cron--property key)))
      (cons name (or start (point))))))

(provide 'org-repeat-by-cron-entry)
;;; org-repeat-by-cron-entry.el ends here
