;;; org-repeat-by-cron-components.el --- Put lines into iCalendar text  -*- lexical-binding: t; -*-

;;; Commentary:

;; A component is the text of a VEVENT or VTODO, as Org has written it.

;;; Code:

(require 'cl-lib)
(require 'ox-icalendar)
(require 'seq)

(defun org-repeat-by-cron--split-components (lines)
  "Return LINES in groups, each of which begins with a DTSTART."
  (let (groups)
    (dolist (line lines (nreverse (mapcar #'nreverse groups)))
      (if (string-prefix-p "DTSTART" line)
          (push (list line) groups)
        (push line (car groups))))))

(defun org-repeat-by-cron--retime (component lines &optional uid-by-start)
  "Return the text COMPONENT with LINES in the place of its times.
If LINES is nil, it stays as it is; if `once', it only loses its RRULE.

It is copied for each DTSTART among them.  The UID of each copy but the
first gets a number, or with UID-BY-START that of each gets its start."
  (save-match-data
    ;; The user's texts begin at SUMMARY, and are not looked at.
    (if-let* ((lines)
              (cut (string-search "\nSUMMARY:" component)))
        ;; Org 9.5 folds each component, and ends its lines with a return.
        (let* ((end (if (eq (aref component (1- cut)) ?\r) "\r\n" "\n"))
               (head (split-string (string-replace (concat end " ") "" (substring component 0 cut)) "[\r\n]" t))
               (times (if (eq lines 'once) "\\`RRULE:" "\\`\\(?:DTSTART\\|DTEND\\|DUE\\|RRULE\\)[;:]"))
               (kept (seq-remove (lambda (line) (string-match-p times line)) head)))
          (cl-loop for group in (if (eq lines 'once) '(nil) (org-repeat-by-cron--split-components lines))
                   for number from 1
                   for suffix = (cond (uid-by-start (car (last (split-string (car group) ":"))))
                                      ((> number 1) (number-to-string number)))
                   collect (org-repeat-by-cron--join-lines (append (org-repeat-by-cron--extend-uid kept suffix) group) end)
                   into parts
                   collect (substring component (1+ cut)) into parts
                   finally return (apply #'concat parts)))
      component)))

(defun org-repeat-by-cron--extend-uid (lines suffix)
  "Return LINES with a hyphen and SUFFIX after their UID, unless that is nil."
  (mapcar (lambda (line)
            (if (and suffix (string-prefix-p "UID:" line)) (concat line "-" suffix) line))
          lines))

(defun org-repeat-by-cron--join-lines (lines end)
  "Return LINES folded, each with END after it."
  (mapconcat (lambda (line) (concat line end))
             (split-string (org-icalendar-fold-string (string-join lines "\n")) "[\r\n]" t)
             ""))

(defun org-repeat-by-cron--put-before-components (calendar lines)
  "Return the text CALENDAR with LINES before its first component."
  (save-match-data
    (if (string-match "\\(\r?\n\\)BEGIN:V\\(?:EVENT\\|TODO\\)" calendar)
        (let ((cut (match-end 1)))
          (concat (substring calendar 0 cut)
                  (org-repeat-by-cron--join-lines lines (match-string 1 calendar))
                  (substring calendar cut)))
      calendar)))

(provide 'org-repeat-by-cron-components)
;;; org-repeat-by-cron-components.el ends here
