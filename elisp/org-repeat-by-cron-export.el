;;; org-repeat-by-cron-export.el --- Export schedules to iCalendar  -*- lexical-binding: t; -*-

;;; Commentary:

;; Org writes each VEVENT and VTODO as usual.  For an entry with a rule,
;; the lines that say when it occurs are then replaced by the program's.

;;; Code:

(require 'cl-lib)
(require 'org-element)
(require 'org-repeat-by-cron-advice)
(require 'org-repeat-by-cron-components)
(require 'org-repeat-by-cron-view)
(require 'ox-icalendar)
(require 'seq)

(defvar-local org-repeat-by-cron--export-answers nil
  "Maps (HEADING . PARAMS) to the program's answer, or to nil if none came.
It lasts for one export, since Org makes a copy of the buffer for each.")

(defvar-local org-repeat-by-cron--export-entries nil
  "Maps each heading that this export has read to its entry, or to nil.")

(defvar-local org-repeat-by-cron--export-paths nil
  "Maps what a lasting UID is made of to how often this export has met it.")

(defvar org-repeat-by-cron--export-zones nil
  "The zones that the program's lines have named since the last calendar.
Several buffers can go into one calendar.")

(defvar org-repeat-by-cron--for-caldav nil
  "Non-nil while org-caldav exports.
It looks up each UID as an ID, and takes a VTIMEZONE for an event.
Either would stop its whole sync.")

;;;; Asking

(defun org-repeat-by-cron--export-layout ()
  "Return the value of the parameter `exportAs', if any."
  (cond (org-repeat-by-cron--for-caldav "one")
        (org-repeat-by-cron-export-single-events "events")))

(defun org-repeat-by-cron--export-settings (timezone)
  "Return the parameters that say how Org writes times.
TIMEZONE is the entry's property of that name."
  ;; Org signals if its format wants a zone and it has none, though it can still export dates.
  (let ((example (or (ignore-errors
                       (org-icalendar-convert-timestamp
                        (org-timestamp-from-string "<2001-01-01 Mon 12:00>") "" nil timezone))
                     "")))
    `(:exportFormat ,example
                    :exportMinutes ,org-agenda-default-appointment-duration
                    ,@(and (org-string-nw-p org-icalendar-timezone)
                           (list :exportZone org-icalendar-timezone))
                    :exportAs ,(org-repeat-by-cron--export-layout))))

(defun org-repeat-by-cron--exported-entry ()
  "Return the entry of the heading at point.  In an export, read it only once."
  (unless org-repeat-by-cron--export-entries
    (setq org-repeat-by-cron--export-entries (make-hash-table)))
  (let ((known (gethash (point) org-repeat-by-cron--export-entries 'unread)))
    (if (eq known 'unread)
        (puthash (point) (org-repeat-by-cron--entry) org-repeat-by-cron--export-entries)
      known)))

(defun org-repeat-by-cron--with-exported (element function)
  "Call FUNCTION with the entry of the heading ELEMENT, at that heading.
Return nil if it has no rule.  Org exports from a copy of the
buffer, which is current, and which ELEMENT was parsed from."
  (when-let* ((begin (org-element-property :begin element)))
    (save-match-data
      (org-with-wide-buffer
       (goto-char begin)
       (when-let* (((org-at-heading-p))
                   (entry (org-repeat-by-cron--exported-entry)))
         (funcall function entry))))))

(defun org-repeat-by-cron--export-task (entry)
  "Return what to ask about ENTRY, which is at point.  A finished one occurs once."
  (list :entry (if (org-repeat-by-cron--finished-p entry) (plist-put (copy-sequence entry) :count "1") entry)))

(defun org-repeat-by-cron--export-kind (element)
  "Return what decides how Org exports the times of the heading ELEMENT."
  (list (org-element-property :todo-type element)
        (and (org-element-property :scheduled element) t)
        (and (org-element-property :deadline element) t)
        (org-export-get-node-property :TIMEZONE element (org-property-inherit-p "TIMEZONE"))))

(defun org-repeat-by-cron--tasks-exported-like (element)
  "Return (HEADING . TASK) for each entry with a rule and the kind of ELEMENT.
What is left out of the export is not in the tree of that heading."
  (let ((kind (org-repeat-by-cron--export-kind element))
        (tree (car (last (org-element-lineage element)))))
    (org-element-map tree '(headline inlinetask)
                     (lambda (other)
                       (when (equal (org-repeat-by-cron--export-kind other) kind)
                         (org-repeat-by-cron--with-exported
                          other (lambda (entry) (cons (point) (org-repeat-by-cron--export-task entry)))))))))

(defun org-repeat-by-cron--fetch-exports (element timezone params)
  "Fetch the answers to PARAMS for the heading ELEMENT, and for all of its kind.
TIMEZONE is their property of that name."
  (let* ((tasks (org-repeat-by-cron--tasks-exported-like element))
         (items (cl-loop for (_ . task) in tasks collect (cons (current-buffer) task)))
         (settings (org-repeat-by-cron--export-settings timezone))
         (answers (org-repeat-by-cron--for-view
                   (lambda () (apply #'org-repeat-by-cron--ask-all :tasks/export items (append params settings))))))
    (pcase-dolist (`(,heading) tasks)
      (puthash (cons heading params) (pop answers) org-repeat-by-cron--export-answers))))

(defun org-repeat-by-cron--export-answer (element timezone params)
  "Return the program's answer to PARAMS for the heading ELEMENT, at point.
Org exports one entry at a time, so the first fetches for the rest.
TIMEZONE is the entry's property of that name."
  (unless org-repeat-by-cron--export-answers
    (setq org-repeat-by-cron--export-answers (make-hash-table :test #'equal)))
  (let ((key (cons (point) params)))
    (when (eq (gethash key org-repeat-by-cron--export-answers 'unasked) 'unasked)
      (org-repeat-by-cron--fetch-exports element timezone params))
    (gethash key org-repeat-by-cron--export-answers)))

(defun org-repeat-by-cron--export-lines (element entry field timezone &rest params)
  "Return the lines in FIELD of the answer for ELEMENT, the heading of ENTRY.
Return nil to leave the component to Org, or `once' if its rule is
of no use.  TIMEZONE and PARAMS go into the request."
  (let* ((answer (org-repeat-by-cron--export-answer element timezone params))
         (fault (org-repeat-by-cron--fault answer)))
    (when fault (org-repeat-by-cron--warn (list (org-repeat-by-cron--report-fault fault (point)))))
    (seq-doseq (zone (plist-get answer :zones))
      (cl-pushnew zone org-repeat-by-cron--export-zones :test #'equal))
    (cond ((and answer (not fault)) (append (plist-get answer field) nil))
          ;; Without a rule of its own, the entry does repeat by its cookie.
          ((org-repeat-by-cron--has-p entry 'rule) 'once))))

(defun org-repeat-by-cron--export-field (element timestamp)
  "Return the field of an answer that is for TIMESTAMP, if any.
ELEMENT is the heading at point."
  (cond ((eq timestamp (org-element-property :scheduled element)) :scheduledLines)
        ((eq timestamp (org-element-property :deadline element)) :deadlineLines)
        ((and (org-repeat-by-cron--find-timestamp :event)
              (eql (match-beginning 1) (org-element-property :begin timestamp)))
         :eventLines)))

;;;; Advice

(defun org-repeat-by-cron--lasting-uid (uid element)
  "Return Org's UID for the heading ELEMENT, or one that every export gives.
Org makes one up each time for a heading that has no ID."
  (if (org-element-property :ID element)
      uid
    (unless org-repeat-by-cron--export-paths
      (setq org-repeat-by-cron--export-paths (make-hash-table :test #'equal)))
    (let* ((prefix (car (split-string uid "-")))
           (titles (mapcar (apply-partially #'org-element-property :raw-value) (org-element-lineage element nil t)))
           (path (string-join (delq nil `(,prefix ,buffer-file-name ,@titles)) "\n"))
           (times (cl-incf (gethash path org-repeat-by-cron--export-paths 0))))
      (concat prefix "-" (md5 (format "%s\n%d" path times) nil nil 'utf-8)))))

(defun org-repeat-by-cron--around-vevent (function element timestamp uid &rest args)
  "Call FUNCTION, which is `org-icalendar--vevent', and put in the schedule.
ELEMENT, TIMESTAMP, UID and ARGS are its arguments."
  (let* ((lines (org-repeat-by-cron--with-exported
                 element
                 (lambda (entry)
                   (when-let* (((not (eq (org-element-property :type timestamp) 'diary)))
                               (field (org-repeat-by-cron--export-field element timestamp)))
                     (org-repeat-by-cron--export-lines element entry field (nth 4 args))))))
         (single (and (equal (org-repeat-by-cron--export-layout) "events") (consp lines))))
    (org-repeat-by-cron--retime
     (apply function element timestamp (if single (org-repeat-by-cron--lasting-uid uid element) uid) args)
     lines single)))

(defun org-repeat-by-cron--around-vtodo (function element &rest args)
  "Call FUNCTION, which is `org-icalendar--vtodo', and put in the schedule.
ELEMENT and ARGS are its arguments."
  ;; Tasks repeat in an export from Org 9.7, which brought this function.
  (if-let* (((fboundp 'org-icalendar--repeater-type))
            (used (vconcat (and (memq 'todo-start org-icalendar-use-scheduled) '("scheduled"))
                           (and (memq 'todo-due org-icalendar-use-deadline) '("deadline"))))
            (lines (org-repeat-by-cron--with-exported
                    element
                    (lambda (entry)
                      (org-repeat-by-cron--export-lines
                       element entry :scheduledLines (nth 5 args) :exportTodo used)))))
      (org-repeat-by-cron--retime (org-repeat-by-cron--exporting-no-repeater (lambda () (apply function element args))) lines)
    (apply function element args)))

(defun org-repeat-by-cron--define-zones (calendar)
  "Return the text CALENDAR with a VTIMEZONE for each zone that we named in it."
  ;; The export of a body alone leaves its zones behind.
  (let ((zones (seq-filter (lambda (zone) (string-search (plist-get zone :name) calendar))
                           org-repeat-by-cron--export-zones)))
    (setq org-repeat-by-cron--export-zones nil)
    (if-let* (((and zones (not org-repeat-by-cron--for-caldav)))
              (lines (org-repeat-by-cron--for-view
                      (lambda ()
                        (org-repeat-by-cron--answer-or-refuse
                         (org-repeat-by-cron--ask :zones/export (list :zones (vconcat zones))))))))
        (org-repeat-by-cron--put-before-components calendar lines)
      calendar)))

(defun org-repeat-by-cron--around-caldav (function &rest args)
  "Call FUNCTION, which is org-caldav's export, with ARGS."
  (let ((org-repeat-by-cron--for-caldav t))
    (apply function args)))

(provide 'org-repeat-by-cron-export)
;;; org-repeat-by-cron-export.el ends here
