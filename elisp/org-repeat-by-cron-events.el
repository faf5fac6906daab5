;;; org-repeat-by-cron-events.el --- Repeat events in the agenda  -*- lexical-binding: t; -*-

;;; Commentary:

;; Org looks only at plain timestamps that have the day shown, or a
;; repeater.  So for each repeat on that day, Org is asked for the line
;; of the event's own day, and that line is moved.

;;; Code:

(require 'org-repeat-by-cron-agenda)

(defvar org-agenda-prefer-last-repeat)
(defvar org-agenda-show-future-repeats)

(defun org-repeat-by-cron--event-days (event)
  "Return the first day of the stamp EVENT, followed by the last if it is a range."
  (mapcar #'org-time-string-to-absolute
          (split-string (plist-get (org-repeat-by-cron--stamp-entry event) :event) ">--?")))

(defun org-repeat-by-cron--event-repeats (event day own)
  "Return the repeats of EVENT to show on DAY, or `org'.  OWN is its first day.
Org's options have the effect that they have on a repeater."
  (let* ((today (org-today))
         (repeats (cond ((and (< day today) (eq org-agenda-prefer-last-repeat t))
                         (org-repeat-by-cron--repeats event 'latest))
                        ((or (<= day today) (eq org-agenda-show-future-repeats t))
                         (org-repeat-by-cron--repeats event 'days day))
                        ((and org-agenda-show-future-repeats (<= own today))
                         (org-repeat-by-cron--repeats event 'next (1+ today))))))
    (if (listp repeats) (org-repeat-by-cron--on-day day repeats) repeats)))

(defun org-repeat-by-cron--may-repeat-on-p (event day own)
  "Return non-nil if EVENT, whose first day is OWN, can have a repeat on DAY."
  (or (>= day own) (plist-get (org-repeat-by-cron--stamp-entry event) :also)))

(defun org-repeat-by-cron--called-off-p (event day)
  "Return non-nil if EVENT does not take place at its own timestamp.  DAY is shown."
  (when (plist-get (org-repeat-by-cron--stamp-entry event) :except)
    (org-repeat-by-cron--repeats event 'days day)
    (org-repeat-by-cron--stamp-called-off event)))

(defun org-repeat-by-cron--without-event (event items)
  "Return those of the agenda ITEMS that are not for EVENT."
  (seq-remove (apply-partially #'org-repeat-by-cron--item-of-p event) items))

(defun org-repeat-by-cron--with-events (function collect args)
  "Return the items of COLLECT with ARGS, passed through FUNCTION for each event.
That gets the items, the event, the day shown, and the event's own days."
  (let ((items (apply collect args)))
    (dolist (event (org-repeat-by-cron--scan-events (org-repeat-by-cron--scan)) items)
      (org-repeat-by-cron--advise 'agenda-items)
      ;; Org has its own way with a date that does not exist.
      (when-let* ((own (ignore-errors (org-repeat-by-cron--event-days event))))
        (setq items (apply function items event (calendar-absolute-from-gregorian (symbol-value 'date)) own))))))

(defun org-repeat-by-cron--around-timestamps (collect &rest args)
  "Call COLLECT with ARGS, and put the repeats of events in place of a repeater's."
  (org-repeat-by-cron--with-events
   (lambda (items event day own &optional last)
     (let ((repeats (if (or last (not (org-repeat-by-cron--may-repeat-on-p event day own)))
                        'org
                      (org-repeat-by-cron--event-repeats event day own))))
       (if (eq repeats 'org)
           items
         (nconc (if (and (= day own) (not (org-repeat-by-cron--called-off-p event day)))
                    items
                  (org-repeat-by-cron--without-event event items))
                (mapcan (lambda (repeat)
                          ;; As a timestamp, or Org would prefer the time of one in the heading.
                          (let ((time (plist-get repeat :time)))
                            (org-repeat-by-cron--items-as-on
                             event own (and time (format "<2000-01-01 Sat %s>" time)) collect args)))
                        (seq-take repeats (- org-repeat-by-cron--times-a-day (if (= day own) 1 0))))))))
   collect args))

(defun org-repeat-by-cron--around-ranges (collect &rest args)
  "Call COLLECT with ARGS, and add the repeats of events that are ranges."
  (org-repeat-by-cron--with-events
   (lambda (items event day own &optional last)
     (nconc (if (and last (<= own day last) (org-repeat-by-cron--called-off-p event day))
                (org-repeat-by-cron--without-event event items)
              items)
            (cl-loop for into downfrom (- (or last 0) own) to 0
                     when (and (/= (- day into) own)
                               (org-repeat-by-cron--may-repeat-on-p event (- day into) own)
                               (consp (org-repeat-by-cron--event-repeats event (- day into) own)))
                     nconc (org-repeat-by-cron--items-as-on event (+ own into) 'own collect args))))
   collect args))

(provide 'org-repeat-by-cron-events)
;;; org-repeat-by-cron-events.el ends here
