;;; org-repeat-by-cron-edit.el --- Write to Org entries  -*- lexical-binding: t; -*-

;;; Commentary:

;; A change is the program's plist of new texts; an empty one removes its
;; property.  The functions here expect point at the start of the heading
;; in a widened buffer, and leave it there.

;;; Code:

(require 'org-repeat-by-cron-entry)

(defun org-repeat-by-cron--with-day-names (text)
  "Return TEXT, which is the program's, with a day name after each date.
The name is in the user's language."
  (let ((from 0))
    (while (string-match "\\(?:\\`\\|<\\)\\([0-9]\\{4\\}\\)-\\(..\\)-\\(..\\)" text from)
      ;; In UTC, since a day's name needs no zone, and looking one up takes time.
      (let ((day (encode-time 0 0 0
                              (string-to-number (match-string 3 text))
                              (string-to-number (match-string 2 text))
                              (string-to-number (match-string 1 text))
                              t)))
        (setq from (match-end 0)
              text (concat (substring text 0 from) (format-time-string " %a" day t) (substring text from)))))
    text))

(defun org-repeat-by-cron--replace (start end text)
  "Put TEXT in the place of the region from START to END.
This is one change, since Org does work for each."
  (save-excursion
    (set-match-data (list start end))
    (replace-match text t t)))

(defun org-repeat-by-cron--delete-matched-timestamp ()
  "Delete the timestamp just found, with its keyword and any line left empty."
  (goto-char (match-end 0))
  (skip-chars-forward " \t")
  (delete-region (match-beginning 0) (point))
  (when (eolp) (delete-horizontal-space))
  (when (and (bolp) (eolp)) (delete-char -1)))

(defun org-repeat-by-cron--remove-closed ()
  "Remove the entry's CLOSED, if it has one."
  (save-excursion
    (when (org-repeat-by-cron--find-in-planning "CLOSED") (org-repeat-by-cron--delete-matched-timestamp))))

(defun org-repeat-by-cron--add-to-planning (item)
  "Put ITEM first on the entry's planning line, which is made if need be."
  (forward-line)
  (unless (bolp) (insert "\n"))
  (let ((has-line (let ((case-fold-search t)) (looking-at-p org-planning-line-re))))
    (looking-at "[ \t]*")
    (if has-line
        (org-repeat-by-cron--replace (match-end 0) (match-end 0) (concat item " "))
      (insert-before-markers-and-inherit (concat (match-string-no-properties 0) item "\n")))))

(defun org-repeat-by-cron--add-to-text (line)
  "Make LINE the first of the entry's text, below any drawer of properties."
  (goto-char (or (save-excursion (org-repeat-by-cron--to-drawer)) (line-end-position)))
  (insert (concat "\n" (make-string (current-indentation) ?\s) line)))

(defun org-repeat-by-cron--schedule-plain-timestamp (entry)
  "Turn the plain timestamp of the task ENTRY into SCHEDULED, if it has no other."
  (when (org-repeat-by-cron--find-plain-timestamp entry)
    (let ((text (match-string-no-properties 1)))
      (save-excursion (org-repeat-by-cron--delete-matched-timestamp))
      (org-repeat-by-cron--put-timestamp :scheduled text))))

(defun org-repeat-by-cron--put-timestamp (key text)
  "Make TEXT the entry's timestamp KEY, or remove that if TEXT is nil.
Org's own commands would log a rescheduling and drop cookies."
  (save-excursion
    (cond ((not (org-repeat-by-cron--find-timestamp key))
           (cond ((not text))
                 ((eq key :event) (org-repeat-by-cron--add-to-text text))
                 (t (org-repeat-by-cron--add-to-planning (concat (alist-get key org-repeat-by-cron--timestamp-names) ": " text)))))
          ((not text) (org-repeat-by-cron--delete-matched-timestamp))
          ((not (equal text (match-string-no-properties 1)))
           (org-repeat-by-cron--replace (match-beginning 1) (match-end 1) text)))))

(defun org-repeat-by-cron--replace-value (value)
  "Put VALUE in the place of the rest of this line, after a property's name."
  (org-repeat-by-cron--replace (point) (line-end-position) (if (eq (char-before) ?:) (concat " " value) value)))

(defun org-repeat-by-cron--add-property (name value drawer-end)
  "Add a line for NAME and VALUE to the drawer that ends at DRAWER-END."
  (goto-char drawer-end)
  (forward-line -1)
  (looking-at "[ \t]*")
  (org-repeat-by-cron--replace (line-end-position) (line-end-position)
                               (concat "\n" (match-string-no-properties 0) (format org-property-format (concat ":" name ":") value))))

(defun org-repeat-by-cron--put-property (name value)
  "Set the entry's property NAME to VALUE.
`org-entry-put' parses the entry to indent the line, which is slow,
so it is used only to make the drawer."
  (save-excursion
    (let ((drawer-end (save-excursion (org-repeat-by-cron--to-drawer)))
          (start-of-value (concat "^[ \t]*:" (regexp-quote name) ":\\(?:[ \t]+\\|$\\)")))
      (if (not drawer-end)
          (org-entry-put nil name value)
        (if (let ((case-fold-search t)) (re-search-forward start-of-value drawer-end t))
            (org-repeat-by-cron--replace-value value)
          (org-repeat-by-cron--add-property name value drawer-end))
        (run-hook-with-args 'org-property-changed-functions name value)))))

(defun org-repeat-by-cron--delete-property (name)
  "Remove the entry's property NAME, with any lines that continue it."
  (let ((case-fold-search t))
    (org-entry-delete nil name)))

(defun org-repeat-by-cron--put-timestamps (change)
  "Write the timestamps of CHANGE."
  (dolist (key '(:deadline :scheduled :event))
    (when (plist-member change key)
      (let ((text (plist-get (plist-get change key) :timestamp)))
        (org-repeat-by-cron--put-timestamp key (and text (org-repeat-by-cron--with-day-names text)))))))

(defun org-repeat-by-cron--put-properties (change drawer)
  "Write the properties of CHANGE, under the names that they have in DRAWER."
  (pcase-dolist (`(,key ,_ . ,traits) (org-repeat-by-cron--table))
    (when-let* ((value (plist-get change key))
                (name (car (org-repeat-by-cron--property key drawer))))
      (when (or (equal value "") (assoc-string (concat name "+") drawer t))
        (org-repeat-by-cron--delete-property name))
      (unless (equal value "")
        (org-repeat-by-cron--put-property name (if (memq 'date traits) (org-repeat-by-cron--with-day-names value) value))))))

(defun org-repeat-by-cron--write (change)
  "Make the edits that CHANGE asks for."
  (org-repeat-by-cron--put-timestamps change)
  (org-repeat-by-cron--put-properties change (org-repeat-by-cron--drawer)))

(defun org-repeat-by-cron--remove-properties ()
  "Remove our properties from the entry, and return non-nil if it had any."
  (let ((drawer (org-repeat-by-cron--join-continued (org-repeat-by-cron--drawer))) removed)
    (dolist (name (org-repeat-by-cron--names) removed)
      (when (assoc-string name drawer t)
        (setq removed t)
        (org-repeat-by-cron--delete-property name)))))

(defun org-repeat-by-cron--mark-ended ()
  "Mark the entry as finished for good today."
  (org-repeat-by-cron--write
   (list :endedOn (format-time-string "%F" (org-time-from-absolute (org-today))))))

(defun org-repeat-by-cron--revive-repeater (key)
  "Make the repeater of the entry's timestamp KEY 1, if Org has set it to zero."
  (let* ((timestamp (org-repeat-by-cron--timestamp key))
         (repeater (org-repeat-by-cron--repeater timestamp)))
    (when (org-repeat-by-cron--cancelled-repeater-p repeater)
      (let ((revived (replace-regexp-in-string "\\+0+" "+1" repeater)))
        (org-repeat-by-cron--put-timestamp key (string-replace repeater revived timestamp))))))

(defun org-repeat-by-cron--unfinish ()
  "Take back what finishing for good wrote in the entry.
The repeater's old number is lost, but beside a rule any number will do."
  (let ((drawer (org-repeat-by-cron--drawer)))
    (org-repeat-by-cron--put-properties '(:endedOn "") drawer)
    (when (org-repeat-by-cron--has-p (org-repeat-by-cron--properties drawer) 'rule)
      (org-repeat-by-cron--revive-repeater :scheduled)
      (org-repeat-by-cron--revive-repeater :deadline))))

(defun org-repeat-by-cron--planning-text ()
  "Return the entry's timestamps with their keywords, for a message."
  (mapconcat (pcase-lambda (`(,key ,text))
               (concat (alist-get key org-repeat-by-cron--timestamp-names) ": " text))
             (seq-partition (org-repeat-by-cron--timestamps) 2) " "))

(provide 'org-repeat-by-cron-edit)
;;; org-repeat-by-cron-edit.el ends here
