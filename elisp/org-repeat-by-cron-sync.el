;;; org-repeat-by-cron-sync.el --- Repeat tasks that were completed elsewhere  -*- lexical-binding: t; -*-

;;; Commentary:

;; A phone app leaves a task with a rule done, or moves it by its repeater.
;; The program tells which tasks those are, and when each was completed.
;; A repair is (HEADING ENTRY . ANSWER), where HEADING is a marker.

;;; Code:

(require 'iso8601)
(require 'rmc)
(require 'org-repeat-by-cron-command)
(require 'org-repeat-by-cron-complete)
(require 'org-repeat-by-cron-org)
(require 'org-repeat-by-cron-undo)
(require 'org-repeat-by-cron-view)

;;;; One task

(defun org-repeat-by-cron--date-the-log (answer)
  "Mend what Org has noted of the completion in ANSWER, at the task at point."
  ;; Org 9.5 takes this one from the clock.
  (when (and org-log-repeat (not (plist-get (plist-get answer :change) :ended)))
    (let ((case-fold-search t))
      (org-entry-put nil "LAST_REPEAT" (format-time-string (org-time-stamp-format t t) (org-current-effective-time)))))
  (if (eq (plist-get answer :logged) :json-false)
      ;; Nobody is there to type a note.
      (setq org-log-note-how 'time)
    (org-repeat-by-cron--drop-note)))

(defun org-repeat-by-cron--replay (entry answer)
  "Mark the task at point done as the app did, with all of Org's hooks.
ENTRY is that task, and ANSWER has its dates and the time."
  (let* ((time (iso8601-parse (plist-get answer :at)))
         (was-done (org-entry-is-done-p))
         (done (if was-done (org-get-todo-state) (org-repeat-by-cron--other-keyword (org-get-todo-state))))
         (org-repeat-by-cron--prepared
          (org-repeat-by-cron--make-completion :entry entry :drawer (org-repeat-by-cron--drawer)
                                               :change (plist-get answer :change) :phase 'asked :moved-by-app (not was-done)
                                               :after-repeat (lambda () (org-repeat-by-cron--date-the-log answer))))
         (org-blocker-hook nil)
         (org-loop-over-headlines-in-active-region nil))
    (setf (decoded-time-dst time) -1)
    (when was-done (org-repeat-by-cron--reopen-silently))
    (org-repeat-by-cron--with-completion-on
     (lambda () (org-repeat-by-cron--at-time (encode-time time) (plist-get answer :today) (lambda () (org-todo done)))))))

(defun org-repeat-by-cron--mend (change)
  "Make CHANGE to the task at point, and leave it open.  This is no completion."
  (when (org-entry-is-done-p)
    (org-repeat-by-cron--reopen-silently)
    (org-repeat-by-cron--remove-closed))
  (org-repeat-by-cron--write change))

(defun org-repeat-by-cron--completes-p (answer)
  "Return non-nil if ANSWER is a completion, and not only a mending of dates."
  (or (> (or (plist-get answer :ticks) 0) 0) (plist-get (plist-get answer :change) :ended)))

(defun org-repeat-by-cron--repair (repair)
  "Make REPAIR, whole or not at all."
  (pcase-let ((`(,heading ,entry . ,answer) repair)
              (inhibit-message t))
    (org-with-point-at heading
      (when buffer-read-only
        (user-error "The file is read-only, so this task was left as it is"))
      (unless (equal entry (org-repeat-by-cron--entry))
        (user-error "The task has changed meanwhile; try again"))
      (atomic-change-group
        (if (org-repeat-by-cron--completes-p answer)
            (org-repeat-by-cron--replay entry answer)
          (org-repeat-by-cron--mend (plist-get answer :change)))))))

;;;; Many

(defun org-repeat-by-cron--find-repairs (buffers)
  "Return the repairs for BUFFERS, and a line for each task that cannot be judged."
  (let (suspects repairs faults)
    (dolist (buffer buffers)
      (with-current-buffer buffer
        (org-repeat-by-cron--each-entry
         (lambda (entry)
           (when (org-repeat-by-cron--maybe-completed-p entry)
             (push (cons (copy-marker (point) t) entry) suspects))))))
    (cl-mapc (pcase-lambda (`(,heading . ,entry) answer)
               (when-let* ((sync (plist-get answer :sync)))
                 (push `(,heading ,entry ,@sync) repairs))
               (when-let* ((anchors (plist-get answer :anchors)))
                 (push `(,heading ,entry :change ,anchors :unasked t) repairs))
               (when-let* ((fault (org-repeat-by-cron--fault answer)))
                 (push (org-repeat-by-cron--report-fault fault heading) faults)))
             suspects
             (org-repeat-by-cron--ask-all
              :tasks/sync (mapcar (pcase-lambda (`(,heading . ,entry)) (list (marker-buffer heading) :entry entry))
                                  suspects)))
    (cons repairs faults)))

(defun org-repeat-by-cron--ask-about (repair)
  "Show the task of REPAIR, and return the key that the user answers with."
  (pcase-let* ((`(,heading ,_ . ,answer) repair)
               (change (plist-get answer :change))
               (next (plist-get (or (plist-get change :scheduled) (plist-get change :deadline)) :timestamp)))
    (save-window-excursion
      (pop-to-buffer-same-window (marker-buffer heading))
      (org-with-point-at heading
        (car (read-multiple-choice
              (format "\"%s\" was completed on %s.  %s"
                      (org-link-display-format (org-get-heading t t t t))
                      (substring (plist-get answer :at) 0 10)
                      (if (plist-get change :ended)
                          "That was its last; mark it done?"
                        (format "Repeat on %s?" (org-repeat-by-cron--with-day-names next))))
              '((?y "yes" "give it its next date")
                (?n "no" "leave it, and ask again next time")
                (?! "all" "yes to this one and all the rest")
                (?f "finished for good" "mark it so, and never ask again")
                (?q "quit" "no to this one and all the rest"))))))))

(defun org-repeat-by-cron--choose (repairs)
  "Ask about each of REPAIRS.  Return those to make, and those that are finished."
  (let (chosen finished)
    (while repairs
      (pcase (if (plist-get (cddar repairs) :unasked) ?y (org-repeat-by-cron--ask-about (car repairs)))
        (?y (push (pop repairs) chosen))
        (?f (push (pop repairs) finished))
        (?n (pop repairs))
        (?! (setq chosen (append (reverse repairs) chosen) repairs nil))
        (_ (setq repairs nil))))
    (cons (nreverse chosen) finished)))

(defun org-repeat-by-cron--sync-buffers (buffers &optional ask)
  "Sync BUFFERS, and return how many tasks changed and a line for each that failed.
With ASK, put all the questions before any edit, so that one undo takes it back."
  (pcase-let* ((`(,repairs . ,faults) (org-repeat-by-cron--find-repairs buffers))
               (`(,chosen . ,finished) (if ask (org-repeat-by-cron--choose repairs) (list repairs)))
               (count 0))
    (dolist (repair (append chosen finished))
      (condition-case failure
          (if (memq repair finished)
              (org-with-point-at (car repair) (org-repeat-by-cron--mark-ended))
            (org-repeat-by-cron--repair repair)
            (cl-incf count))
        ((user-error buffer-read-only)
         (push (org-repeat-by-cron--report-fault (list :message (error-message-string failure)) (car repair))
               faults))))
    (cons count faults)))

;;;###autoload
(defun org-repeat-by-cron-sync (&optional all ask)
  "Give each task that was completed outside Emacs its next date.
It gets what it would have got had it been completed here at that time.
Act on this Org buffer, or with prefix argument ALL or outside Org, on
the agenda files.  Return the number of tasks that were changed.

A task that was finished for good may look the same.  So with ASK, as
interactively, ask about each."
  (interactive (list current-prefix-arg (not noninteractive)))
  (org-repeat-by-cron--undoably
   (lambda ()
     (pcase-let ((`(,count . ,faults) (org-repeat-by-cron--sync-buffers (org-repeat-by-cron--buffers all) ask)))
       (org-repeat-by-cron--warn faults)
       (message "Synced %s%s" (org-repeat-by-cron--counted count "task")
                (if faults (format "; %d could not be" (length faults)) ""))
       count))))

(provide 'org-repeat-by-cron-sync)
;;; org-repeat-by-cron-sync.el ends here
