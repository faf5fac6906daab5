;;; org-repeat-by-cron-lines.el --- Act on a line of the agenda, or on its marked ones  -*- lexical-binding: t; -*-

;;; Commentary:

;; A target is (HEADING . LINE), where HEADING is a marker.  In an agenda
;; of days, LINE is (:day DAY :minute MINUTE :of TIMESTAMP), by which the
;; program tells the occurrence.  Anywhere else it is nil.

;;; Code:

(require 'org-repeat-by-cron-command)
(require 'org-repeat-by-cron-undo)

(defun org-repeat-by-cron--event-line-p ()
  "Return non-nil if this line of the agenda is for its entry's first timestamp."
  (when-let* ((place (org-get-at-bol 'org-marker)))
    (org-with-point-at (org-repeat-by-cron--target)
      (and (org-repeat-by-cron--find-event) (<= (match-beginning 1) place (match-end 1))))))

(defun org-repeat-by-cron--agenda-line ()
  "Return the day, the time and the timestamp that this line of the agenda is for."
  (when-let* (((derived-mode-p 'org-agenda-mode))
              (day (org-get-at-bol 'day)))
    (let ((clock (org-get-at-bol 'time-of-day))
          (type (or (org-get-at-bol 'type) "")))
      (list :day day
            :minute (and clock (+ (* 60 (/ clock 100)) (% clock 100)))
            :of (or (seq-find (lambda (name) (string-suffix-p name type)) '("scheduled" "deadline"))
                    (and (org-repeat-by-cron--event-line-p) "event"))))))

(defun org-repeat-by-cron--marked-positions ()
  "Return the positions of the agenda's marked lines."
  (when (derived-mode-p 'org-agenda-mode)
    (cl-loop for overlay in (overlays-in (point-min) (point-max))
             when (eq (overlay-get overlay 'type) 'org-marked-entry-overlay) collect (overlay-start overlay))))

(defun org-repeat-by-cron--line-order (target)
  "Return a number by which TARGET comes after those for earlier times."
  (+ (* 10000 (or (plist-get (cdr target) :day) 0)) (or (plist-get (cdr target) :minute) -1)))

(defun org-repeat-by-cron--targets ()
  "Return the targets of the marked lines, or else that of this line.
The latest is first, so that what is done to one changes none of the rest."
  (seq-sort-by #'org-repeat-by-cron--line-order #'>
               (mapcar (lambda (position)
                         (save-excursion
                           (goto-char position)
                           (cons (org-repeat-by-cron--target) (org-repeat-by-cron--agenda-line))))
                       (or (org-repeat-by-cron--marked-positions) (list (point))))))

(defun org-repeat-by-cron--headings-to-act-on ()
  "Return the headings of the marked lines, each once, or else that of this line."
  (delete-dups (mapcar #'car (org-repeat-by-cron--targets))))

(defun org-repeat-by-cron--act-on-several (deed targets function)
  "Call FUNCTION at each of TARGETS, and say in one line that it did DEED.
One that is refused costs the others nothing.  Return the values."
  (let (values refusals)
    (pcase-dolist (`(,heading . ,line) targets)
      (org-with-point-at heading
        (condition-case failure
            (let ((inhibit-message t)) (push (funcall function line) values))
          ((user-error buffer-read-only)
           (push (format "\"%s\": %s" (org-get-heading t t t t) (error-message-string failure)) refusals)))))
    (message "%s %d of %d marked%s" deed (length values) (length targets) (if refusals (concat "; " (car refusals)) ""))
    values))

(defun org-repeat-by-cron--on-targets (deed targets function)
  "Call FUNCTION at the heading of each of TARGETS, with its line.
Return a list of the values.  DEED says what was done, if to several."
  (org-repeat-by-cron--undoably
   (lambda ()
     (pcase targets
       (`((,heading . ,line)) (list (org-with-point-at heading (funcall function line))))
       (_ (org-repeat-by-cron--act-on-several deed targets function))))))

(defun org-repeat-by-cron--on-entries (deed function)
  "Call FUNCTION at the entry of this line, or once at that of each marked one.
Return a list of the values.  DEED says what was done, if to several."
  (org-repeat-by-cron--on-targets deed (mapcar #'list (org-repeat-by-cron--headings-to-act-on)) (lambda (_) (funcall function))))

(provide 'org-repeat-by-cron-lines)
;;; org-repeat-by-cron-lines.el ends here
