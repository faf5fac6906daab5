;;; org-repeat-by-cron-entry.el --- Read Org entries  -*- lexical-binding: t; -*-

;;; Commentary:

;; An entry is a plist of the texts that bear on its schedule, with the
;; keys that the program knows.  What they mean is for the program alone
;; to say.  Unless they say otherwise, the functions here expect point at
;; the start of the heading in a widened buffer, and leave it there.

;;; Code:

(require 'org)
(require 'subr-x)
(require 'org-repeat-by-cron-options)

;;;; Names

(defun org-repeat-by-cron--names ()
  "Return a list of (KEY PROPERTY [OLD-PROPERTY]).
The old properties are those of org-reschedule-by-rule."
  `((:cron ,org-repeat-by-cron-cron-prop "RESCHEDULE_CRON")
    (:anchor ,org-repeat-by-cron-anchor-prop "RESCHEDULE_ANCHOR")
    (:dayAnd ,org-repeat-by-cron-day-and-prop)
    (:deadlineRule ,org-repeat-by-cron-deadline-prop "RESCHEDULE_DEADLINE")
    (:deadlineAnchor ,org-repeat-by-cron-deadline-anchor-prop)
    (:interval "REPEAT_INTERVAL" "RESCHEDULE_INTERVAL")
    (:start "REPEAT_START")
    (:until "REPEAT_UNTIL")
    (:count "REPEAT_COUNT")
    (:skip "REPEAT_SKIP")
    (:shift "REPEAT_SHIFT")
    (:zone "REPEAT_TZ")
    (:catchUp "REPEAT_CATCH_UP")))

(defconst org-repeat-by-cron--planning-keywords
  '((:scheduled . "SCHEDULED") (:deadline . "DEADLINE"))
  "The keys of the timestamps that a rule can move, and their keywords.")

(defun org-repeat-by-cron--property-regexp (&optional keys)
  "Return a regexp for the start of a line with one of our properties.
KEYS, if given, narrows the choice."
  (concat "^[ \t]*:"
          (regexp-opt (mapcan (lambda (names)
                                (and (or (not keys) (memq (car names) keys))
                                     (copy-sequence (cdr names))))
                              (org-repeat-by-cron--names)))
          "\\+?:"))

;;;; Reading

(defun org-repeat-by-cron--to-drawer ()
  "Move to where the entry's drawer belongs, and return its end if it is there."
  (let ((case-fold-search t))
    (forward-line)
    (when (looking-at-p org-planning-line-re) (forward-line))
    (and (looking-at org-property-drawer-re) (match-end 0))))

(defun org-repeat-by-cron--drawer ()
  "Return the entry's properties as a list of (NAME VALUE START).
START is where the value begins.  NAME+ lines are joined to NAME's."
  (save-excursion
    (when-let* ((end (org-repeat-by-cron--to-drawer)))
      (let (properties)
        (while (and (zerop (forward-line)) (< (line-end-position) end))
          (looking-at "[ \t]*:\\(\\S-+?\\)\\(\\+\\)?:\\(?:[ \t]+\\|$\\)")
          (let* ((name (match-string-no-properties 1))
                 (start (match-end 0))
                 (value (progn (end-of-line)
                               (skip-chars-backward " \t" start)
                               (buffer-substring-no-properties start (point))))
                 (earlier (and (match-beginning 2)
                               (assoc-string name properties t))))
            (if earlier
                (setf (nth 1 earlier) (concat (nth 1 earlier) " " value))
              (push (list name value start) properties))))
        (nreverse properties)))))

(defun org-repeat-by-cron--lookup (names drawer)
  "Return the first element of DRAWER that has one of NAMES and a value."
  (let (found)
    (while (and names (not found))
      (setq found (assoc-string (pop names) drawer t))
      (when (member (nth 1 found) '("" "nil")) (setq found nil)))
    found))

(defun org-repeat-by-cron--find-timestamp (key)
  "Search the planning line for the timestamp KEY, and set the match data.
Group 0 includes the keyword.  Group 1 is the timestamp, or else
whatever stands in its place."
  (save-excursion
    (let ((case-fold-search t))
      (forward-line)
      (and (looking-at-p org-planning-line-re)
           (re-search-forward
            (rx-let ((stamp (seq (any "<[") (+ (not (any "]>\n"))) (any "]>")))
                     (after (word)
                            (seq bow word (* blank)
                                 (group (or (seq stamp (? "-" (? "-") stamp))
                                            (* (not (any " \t\n"))))))))
              (if (eq key :scheduled)
                  (rx (after "SCHEDULED:"))
                (rx (after "DEADLINE:"))))
            (line-end-position) t)))))

(defun org-repeat-by-cron--timestamp (key)
  "Return the text of the entry's timestamp KEY, or nil."
  (and (org-repeat-by-cron--find-timestamp key)
       (match-string-no-properties 1)))

(defun org-repeat-by-cron--read ()
  "Return the entry, whether or not it has a rule."
  (let ((drawer (org-repeat-by-cron--drawer)) entry)
    (when drawer
      (dolist (names (org-repeat-by-cron--names))
        (when-let* ((found (org-repeat-by-cron--lookup (cdr names) drawer)))
          (setq entry (cons (car names) (cons (nth 1 found) entry))))))
    (dolist (key '(:scheduled :deadline) entry)
      (when-let* ((text (org-repeat-by-cron--timestamp key)))
        (setq entry (cons key (cons text entry)))))))

(defun org-repeat-by-cron--moved-keys (entry)
  "Return the keys of the timestamps that ENTRY's rules move."
  (let ((has-rule (or (plist-get entry :cron) (plist-get entry :interval)))
        (deadline (downcase (or (plist-get entry :deadlineRule) "nil"))))
    (cond ((member deadline '("nil" "no" "false")) (and has-rule '(:scheduled)))
          ((member deadline '("t" "yes" "true")) (and has-rule '(:deadline)))
          (has-rule '(:scheduled :deadline))
          (t '(:deadline)))))

(defun org-repeat-by-cron--entry ()
  "Return the entry if it has a rule of its own, else nil."
  (let ((entry (org-repeat-by-cron--read)))
    (and (org-repeat-by-cron--moved-keys entry) entry)))

(defun org-repeat-by-cron--broken-drawer-p ()
  "Return non-nil if the entry's rule is in a drawer that Org cannot read."
  (save-excursion
    (let ((case-fold-search t))
      (and (not (org-repeat-by-cron--to-drawer))
           (looking-at-p "[[:blank:]\r\n]*:PROPERTIES:")
           (re-search-forward (concat "^\\*+ \\|^[ \t]*:END:\\|\\("
                                      (org-repeat-by-cron--property-regexp '(:cron :interval)) "\\)")
                              nil t)
           (match-beginning 1)))))

(defun org-repeat-by-cron--cancelled-p (entry)
  "Return non-nil if a repeater of zero has finished ENTRY for good."
  (and org-repeat-by-cron-respect-cancel-repeater
       (string-match-p "\\+0+[hdwmy]" (concat (plist-get entry :scheduled)
                                              (plist-get entry :deadline)))))

(defun org-repeat-by-cron--finished-p (entry)
  "Return non-nil if ENTRY, which is at point, is done or cancelled."
  (or (org-entry-is-done-p) (org-repeat-by-cron--cancelled-p entry)))

(defun org-repeat-by-cron--back-to-heading ()
  "Move from anywhere in an entry to its heading; return nil if there is none."
  (and (derived-mode-p 'org-mode)
       (ignore-errors (org-back-to-heading t))))

(defun org-repeat-by-cron--each-entry (function &optional start end stray)
  "Call FUNCTION with each entry that has a rule, with point at its heading.
Point may be anywhere.  Look between START and END, or in the whole
buffer.  Call STRAY, if given, on each line that looks like a rule
but is not a property of an entry."
  (org-with-wide-buffer
   (let ((regexp (org-repeat-by-cron--property-regexp '(:cron :interval :deadlineRule)))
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
         (if (and drawer-end (< line drawer-end))
             (when-let* ((entry (org-repeat-by-cron--entry)))
               (funcall function entry))
           (goto-char line)
           (when stray (funcall stray)))
         (goto-char next)))
     (set-marker end nil)
     (set-marker next nil))))

(defun org-repeat-by-cron--property (key &optional drawer)
  "Return the entry's property KEY as (NAME VALUE START), or as (NAME) if absent.
An entry with org-reschedule-by-rule's names goes on with them.
DRAWER saves reading the properties again."
  (let* ((drawer (or drawer (org-repeat-by-cron--drawer)))
         (all (org-repeat-by-cron--names))
         (names (alist-get key all)))
    (or (org-repeat-by-cron--lookup names drawer)
        (assoc-string (car names) drawer t)
        (and (cdr names)
             (org-repeat-by-cron--lookup
              (list (nth 2 (assq :cron all)) (nth 2 (assq :interval all))) drawer)
             (cdr names))
        (list (car names)))))

(defun org-repeat-by-cron--locate (key)
  "Return the name and position of the entry's part KEY, as a cons."
  (if-let* ((keyword (alist-get key org-repeat-by-cron--planning-keywords)))
      (cons keyword (line-beginning-position 2))
    (pcase-let ((`(,name ,_ ,start) (org-repeat-by-cron--property key)))
      (cons name (or start (point))))))

;;;; Commands

(defun org-repeat-by-cron--target ()
  "Return a marker at the heading that point or the agenda line is on."
  (let ((place (if (derived-mode-p 'org-agenda-mode)
                   (or (org-get-at-bol 'org-hd-marker) (org-get-at-bol 'org-marker))
                 (point-marker))))
    (or (and place
             (org-with-point-at place
               (and (org-repeat-by-cron--back-to-heading) (point-marker))))
        (user-error "Not on an Org entry"))))

(defun org-repeat-by-cron--entry-or-refuse ()
  "Return the entry, which must have a rule."
  (or (org-repeat-by-cron--entry)
      (user-error "This entry has no rule; give it one with M-x org-repeat-by-cron-set")))

(provide 'org-repeat-by-cron-entry)
;;; org-repeat-by-cron-entry.el ends here
