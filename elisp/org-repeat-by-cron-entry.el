;;; org-repeat-by-cron-entry.el --- Read Org entries  -*- lexical-binding: t; -*-

;;; Commentary:

;; An entry is a plist of the texts that bear on its schedule, with the
;; keys that the program knows.  What they mean is for the program alone
;; to say.  Unless they say otherwise, the functions here expect point at
;; the start of the heading in a widened buffer, and leave it there.

;;; Code:

(require 'cl-lib)
(require 'map)
(require 'org)
(require 'subr-x)
(require 'org-repeat-by-cron-drawer)
(require 'org-repeat-by-cron-log-lines)
(require 'org-repeat-by-cron-options)
(require 'org-repeat-by-cron-timestamps)

;;;; Completions

(defun org-repeat-by-cron--archived-or-commented-p ()
  "Return non-nil if the entry is archived or commented out."
  (or (org-in-commented-heading-p)
      (org-in-archived-heading-p)
      (string-suffix-p "_archive" (or (buffer-file-name (buffer-base-buffer)) ""))
      (org-entry-get-with-inheritance "ARCHIVE_TIME")))

(defun org-repeat-by-cron--last-repeat (drawer)
  "Return the value of LAST_REPEAT in DRAWER, or nil."
  (nth 1 (assoc-string "LAST_REPEAT" (org-repeat-by-cron--join-continued drawer) t)))

(defun org-repeat-by-cron--completions (drawer &optional most)
  "Return the times of completion in the entry with DRAWER, as a plist.
MOST is as for `org-repeat-by-cron--log-times'."
  (list :closed (and (org-repeat-by-cron--find-in-planning "CLOSED") (match-string-no-properties 1))
        :lastRepeat (org-repeat-by-cron--last-repeat drawer)
        :log (org-repeat-by-cron--log-times most)
        :logsRepeats (if (org-repeat-by-cron--logs-repeats-p) t :json-false)))

(defun org-repeat-by-cron--with-completions (entry)
  "Return ENTRY, which is at point, with its state and its completions.
A new date must not be one that was just done."
  (if (plist-get entry :log)
      entry
    (append entry
            (and (not (plist-get entry :state)) (org-entry-is-done-p) (list :state "done"))
            (org-repeat-by-cron--completions (org-repeat-by-cron--drawer)))))

(defun org-repeat-by-cron--with-whole-log (entry)
  "Return ENTRY, which is at point, with all the completions that a streak needs."
  (map-merge 'plist entry (org-repeat-by-cron--completions (org-repeat-by-cron--drawer) org-repeat-by-cron--most-lines-for-streak)))

(defun org-repeat-by-cron--maybe-moved-p (entry)
  "Return non-nil if a phone app may have moved ENTRY by its repeater.
It has not while its one such timestamp still has the text of the anchor,
since those two were written together.  That saves reading a long log."
  (when-let* (((not (plist-get entry :event)))
              (timestamps (org-repeat-by-cron--repeating-timestamps entry)))
    (let ((anchor (plist-get entry :anchor)))
      (not (and anchor (not (cdr timestamps)) (string-search anchor (car timestamps)))))))

(defun org-repeat-by-cron--history (entry drawer)
  "Return what would tell that ENTRY, with DRAWER, was completed elsewhere.
That has a `:log' only if the entry is done, or may have been moved."
  (let ((done (org-entry-is-done-p)))
    (cond ((not (or done (org-repeat-by-cron--maybe-moved-p entry)))
           ;; This tells whether today's extra date is done.
           `(:state "open" ,@(and (plist-get entry :also) (list :lastRepeat (org-repeat-by-cron--last-repeat drawer)))))
          ((save-match-data (org-repeat-by-cron--archived-or-commented-p)) nil)
          (t `(:state ,(if done "done" "open") ,@(org-repeat-by-cron--completions drawer))))))

;;;; One entry

(defun org-repeat-by-cron--read ()
  "Return the entry's properties and timestamps, whether or not it has a rule."
  (or (nconc (org-repeat-by-cron--properties (org-repeat-by-cron--drawer)) (org-repeat-by-cron--timestamps))
      ;; An empty list would be sent as no entry at all.
      (list :cron nil)))

(defun org-repeat-by-cron--read-for-new-rule (at-prompt)
  "Return the entry as `org-repeat-by-cron-set' takes it, with its completions.
AT-PROMPT is non-nil if the user types the rule."
  (let ((entry (org-repeat-by-cron--read)))
    (append (cond ((org-repeat-by-cron--find-plain-timestamp entry) (list :scheduled (match-string-no-properties 1)))
                  ((and at-prompt (not (org-get-todo-state)) (not (org-repeat-by-cron--timestamps))
                        (not (org-repeat-by-cron--habit-p (org-repeat-by-cron--drawer))))
                   (list :becomesEvent t)))
            (org-repeat-by-cron--with-completions entry))))

(defun org-repeat-by-cron--may-have-rule-p (entry)
  "Return non-nil if ENTRY has a property for a rule, or a repeater with a limit."
  (or (org-repeat-by-cron--has-p entry 'rule)
      (and (org-repeat-by-cron--has-p entry 'limit) (org-repeat-by-cron--repeating-timestamps entry))))

(defun org-repeat-by-cron--habit-p (drawer)
  "Return non-nil if the entry, which has DRAWER, is a habit."
  (equal "habit" (if org-use-property-inheritance
                     (org-entry-get nil "STYLE" 'selective)
                   (nth 1 (assoc-string "STYLE" drawer t)))))

(defun org-repeat-by-cron--yes-p (name drawer)
  "Return non-nil if DRAWER has the property NAME, and that is no way to say no."
  (not (member-ignore-case (or (nth 1 (assoc-string name drawer t)) "") '("" "nil" "no" "false"))))

(defun org-repeat-by-cron--marks (drawer)
  "Return what the properties in DRAWER that are not ours alone say of the entry."
  `(,@(and (org-repeat-by-cron--habit-p drawer) (list :isHabit t))
    ,@(and (org-repeat-by-cron--yes-p "RESET_CHECK_BOXES" drawer) (list :resetsBoxes t))
    ,@(and (org-repeat-by-cron--yes-p "RESET_SUBTASKS" drawer) (list :resetsSubtasks t))))

(defun org-repeat-by-cron--entry-without-history (drawer)
  "Return the entry, which has DRAWER, if it may have a rule.  Read no log."
  (when-let* ((properties (org-repeat-by-cron--properties drawer))
              (entry (nconc properties (org-repeat-by-cron--timestamps)))
              ((org-repeat-by-cron--may-have-rule-p entry)))
    ;; A diary sexp repeats by itself, and is no event of ours.
    (when (string-search "%%(" (or (plist-get entry :event) ""))
      (plist-put entry :event nil))
    (nconc entry (org-repeat-by-cron--marks drawer))))

(defun org-repeat-by-cron--entry-with (drawer)
  "Return the entry, which has DRAWER, if it may have a rule.  Else return nil."
  (when-let* ((entry (org-repeat-by-cron--entry-without-history drawer)))
    (append entry (org-repeat-by-cron--history entry drawer))))

(defun org-repeat-by-cron--entry ()
  "Return the entry if it may have a rule, else nil."
  (org-repeat-by-cron--entry-with (org-repeat-by-cron--drawer)))

(defun org-repeat-by-cron--cancelled-p (entry)
  "Return non-nil if ENTRY was finished for good, by a mark or a repeater of zero."
  (or (plist-get entry :endedOn)
      (and org-repeat-by-cron-respect-cancel-repeater
           (cl-loop for (key) in org-repeat-by-cron--timestamp-names
                    thereis (org-repeat-by-cron--cancelled-repeater-p (org-repeat-by-cron--repeater (plist-get entry key)))))))

(defun org-repeat-by-cron--maybe-completed-p (entry)
  "Return non-nil if ENTRY may have been completed elsewhere, and is to come back."
  (and (plist-get entry :log) (not (org-repeat-by-cron--cancelled-p entry))))

(defun org-repeat-by-cron--finished-p (entry)
  "Return non-nil if ENTRY, which is at point, is done or cancelled."
  (or (org-entry-is-done-p) (org-repeat-by-cron--cancelled-p entry)))

(defun org-repeat-by-cron--locate (key)
  "Return the name and position of the entry's part KEY, as a cons."
  (if-let* ((name (alist-get key org-repeat-by-cron--timestamp-names)))
      (cons name (if (org-repeat-by-cron--find-timestamp key) (match-beginning 1) (point)))
    (pcase-let ((`(,name ,_ ,start) (org-repeat-by-cron--property key (org-repeat-by-cron--drawer))))
      (cons name (or start (point))))))

;;;; Finding entries

(defun org-repeat-by-cron--back-to-heading ()
  "Move from anywhere in an entry to its heading; return nil if there is none."
  (and (derived-mode-p 'org-mode)
       (ignore-errors (org-back-to-heading t))))

(defun org-repeat-by-cron--search-property (prefix regexp limit)
  "Search up to LIMIT for text that begins with PREFIX and fits REGEXP.
Looking for plain text first is several times as quick in a large file."
  (let ((case-fold-search t) found)
    (while (and (not found) (< (point) limit) (search-forward prefix limit t))
      (setq found (save-excursion (goto-char (match-beginning 0)) (looking-at-p regexp))))
    found))

(defun org-repeat-by-cron--each-entry (function &optional start end)
  "Call FUNCTION with each entry that may have a rule, with point at its heading.
Point may be anywhere.  Look between START and END, or in the whole buffer."
  (org-with-wide-buffer
   (let* ((names (org-repeat-by-cron--names 'rule 'limit))
          (prefix (concat ":" (try-completion "" names)))
          (regexp (concat ":" (regexp-opt names) "\\+?:"))
          ;; FUNCTION may edit the buffer.
          (end (copy-marker (or end (point-max))))
          (next (make-marker)))
     (goto-char (or start (point-min)))
     (while (org-repeat-by-cron--search-property prefix regexp end)
       (let* ((line (line-beginning-position))
              (drawer-end (or (and (org-repeat-by-cron--back-to-heading) (save-excursion (org-repeat-by-cron--to-drawer))) 0))
              (in-drawer (< line drawer-end)))
         (set-marker next (save-excursion (goto-char (max line drawer-end)) (line-beginning-position 2)))
         (when-let* ((entry (and in-drawer (org-repeat-by-cron--entry))))
           (funcall function entry))
         (goto-char next)))
     (set-marker end nil)
     (set-marker next nil))))

(provide 'org-repeat-by-cron-entry)
;;; org-repeat-by-cron-entry.el ends here
