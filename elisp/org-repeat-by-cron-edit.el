;;; org-repeat-by-cron-edit.el --- Write to Org entries  -*- lexical-binding: t; -*-

;;; Commentary:

;; A change is the program's plist of new texts; an empty one removes its
;; property.  The functions here expect point at the start of the heading
;; in a widened buffer, and leave it there.

;;; Code:

(require 'org-repeat-by-cron-entry)

(defun org-repeat-by-cron--with-day-names (text)
  "Return TEXT with a day name after each date, in the user's language."
  (let ((from 0))
    (while (string-match "\\(?:\\`\\|<\\)\\([0-9]\\{4\\}\\)-\\(..\\)-\\(..\\)" text from)
      (let ((noon (encode-time 0 0 12
                               (string-to-number (match-string 3 text))
                               (string-to-number (match-string 2 text))
                               (string-to-number (match-string 1 text)))))
        (setq from (match-end 0)
              text (concat (substring text 0 from)
                           (format-time-string " %a" noon)
                           (substring text from)))))
    text))

(defun org-repeat-by-cron--replace (start end text)
  "Put TEXT in the place of the region from START to END.
This is one change, since Org does work for each."
  (save-excursion
    (set-match-data (list start end))
    (replace-match text t t)))

(defun org-repeat-by-cron--put-timestamp (key text)
  "Make TEXT the entry's timestamp KEY, or remove that if TEXT is nil.
Org's own commands would log a rescheduling and drop cookies."
  (save-excursion
    (let ((found (org-repeat-by-cron--find-timestamp key))
          (case-fold-search t))
      (cond
       ((and found text)
        (unless (equal text (match-string-no-properties 1))
          (org-repeat-by-cron--replace (match-beginning 1) (match-end 1) text)))
       (found
        (goto-char (match-end 0))
        (skip-chars-forward " \t")
        (delete-region (match-beginning 0) (point))
        (when (eolp) (delete-horizontal-space))
        (when (and (bolp) (eolp)) (delete-char -1)))
       (text
        (forward-line)
        (unless (bolp) (insert "\n"))
        (let ((item (concat (alist-get key org-repeat-by-cron--timestamp-names) ": " text))
              (has-line (looking-at-p org-planning-line-re)))
          (looking-at "[ \t]*")
          (if has-line
              (org-repeat-by-cron--replace (match-end 0) (match-end 0) (concat item " "))
            (insert-before-markers-and-inherit
             (concat (match-string-no-properties 0) item "\n")))))))))

(defun org-repeat-by-cron--put-property (key value)
  "Set the entry's property KEY to VALUE.
`org-entry-put' parses the entry to indent the line, which is slow,
so it is used only to make the drawer."
  (pcase-let* ((drawer (org-repeat-by-cron--drawer))
               (`(,name ,_ ,start) (org-repeat-by-cron--property key drawer)))
    (when (assoc-string (concat name "+") drawer t)
      (org-entry-delete nil name)
      (setq drawer (org-repeat-by-cron--drawer) start nil))
    (save-excursion
      (if (not drawer)
          (org-entry-put nil name value)
        (goto-char (or start (nth 2 (car (last drawer)))))
        (if start
            (org-repeat-by-cron--replace start (line-end-position)
                                         (if (eq (char-before) ?:) (concat " " value) value))
          (beginning-of-line)
          (looking-at "[ \t]*")
          (org-repeat-by-cron--replace
           (line-end-position) (line-end-position)
           (concat "\n" (match-string-no-properties 0)
                   (format org-property-format (concat ":" name ":") value))))
        (run-hook-with-args 'org-property-changed-functions name value)))))

(defun org-repeat-by-cron--delete-property (key)
  "Remove the entry's property KEY."
  (let ((case-fold-search t))
    (org-entry-delete nil (car (org-repeat-by-cron--property key)))))

(defun org-repeat-by-cron--put-timestamps (change)
  "Write the timestamps of CHANGE."
  (dolist (key '(:deadline :scheduled :event))
    (when (plist-member change key)
      (let ((text (plist-get (plist-get change key) :timestamp)))
        (org-repeat-by-cron--put-timestamp key (and text (org-repeat-by-cron--with-day-names text)))))))

(defun org-repeat-by-cron--write (change)
  "Make the edits that CHANGE asks for."
  (org-repeat-by-cron--put-timestamps change)
  (pcase-dolist (`(,key ,_ . ,traits) (org-repeat-by-cron--table))
    (when-let* ((value (plist-get change key)))
      (cond ((equal value "") (org-repeat-by-cron--delete-property key))
            ((memq 'date traits) (org-repeat-by-cron--put-property key (org-repeat-by-cron--with-day-names value)))
            (t (org-repeat-by-cron--put-property key value))))))

(defun org-repeat-by-cron--remove-properties ()
  "Remove our properties from the entry, and return non-nil if it had any."
  (let ((drawer (org-repeat-by-cron--join-continued (org-repeat-by-cron--drawer))) removed)
    (dolist (name (org-repeat-by-cron--names) removed)
      (when (assoc-string name drawer t)
        (setq removed t)
        (let ((case-fold-search t)) (org-entry-delete nil name))))))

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
  (org-repeat-by-cron--delete-property :endedOn)
  (when (org-repeat-by-cron--has-p (org-repeat-by-cron--properties) 'rule)
    (org-repeat-by-cron--revive-repeater :scheduled)
    (org-repeat-by-cron--revive-repeater :deadline)))

(defun org-repeat-by-cron--planning-text ()
  "Return the entry's timestamps with their keywords, for a message."
  (mapconcat (pcase-lambda (`(,key ,text))
               (concat (alist-get key org-repeat-by-cron--timestamp-names) ": " text))
             (seq-partition (org-repeat-by-cron--timestamps) 2) " "))

(provide 'org-repeat-by-cron-edit)
;;; org-repeat-by-cron-edit.el ends here
