;;; org-repeat-by-cron-faults.el --- Put faults into words  -*- lexical-binding: t; -*-

;;; Commentary:

;; A fault is the program's refusal of something in an entry.  It is a plist
;; with a `:message' and, for a property or timestamp, its key as `:field'.

;;; Code:

(require 'org-repeat-by-cron-entry)
(require 'org-repeat-by-cron-typos)

(defun org-repeat-by-cron--fault (answer)
  "Return the fault in ANSWER, unless it is only that the entry has no rule."
  (let ((fault (plist-get answer :fault)))
    (and (not (plist-get fault :noRule)) fault)))

(defun org-repeat-by-cron--no-rule-p (answer)
  "Return non-nil if ANSWER is that the entry has no rule after all."
  (and (listp answer) (plist-get (plist-get answer :fault) :noRule)))

(defun org-repeat-by-cron--locate-fault (fault)
  "Return FAULT of the entry at point as (TEXT . POSITION)."
  (let ((message (plist-get fault :message)))
    (if-let* ((field (plist-get fault :field))
              (place (if (equal field "daysOff")
                         (cons "org-repeat-by-cron-days-off" (point))
                       (org-repeat-by-cron--locate (intern (concat ":" field))))))
        (cons (concat (car place) ": " message) (cdr place))
      (cons message (point)))))

(defun org-repeat-by-cron--first-warning (drawer warning)
  "Return words for the first typo of the entry at point, or else for WARNING.
That is one from the program, or nil.  DRAWER is the entry's."
  (if-let* ((typo (car (org-repeat-by-cron--drawer-warnings drawer))))
      (org-repeat-by-cron--typo-text typo)
    (and warning (car (org-repeat-by-cron--locate-fault warning)))))

(defun org-repeat-by-cron--fault-line (text position)
  "Return TEXT after the file and line of POSITION, as a compiler would."
  (format "%s:%d: %s" (or (buffer-file-name (buffer-base-buffer)) (buffer-name))
          (line-number-at-pos position t) text))

(defun org-repeat-by-cron--report-fault (fault heading)
  "Return a line that reports FAULT of the entry at the position HEADING."
  (org-with-point-at heading
    (pcase-let ((`(,text . ,position) (org-repeat-by-cron--locate-fault fault)))
      (org-repeat-by-cron--fault-line text position))))

(defun org-repeat-by-cron--answer-or-refuse (answer)
  "Return ANSWER about the entry at point, or signal its fault."
  (if (eq (car-safe answer) :fault)
      (user-error "%s" (car (org-repeat-by-cron--locate-fault (cadr answer))))
    answer))

(provide 'org-repeat-by-cron-faults)
;;; org-repeat-by-cron-faults.el ends here
