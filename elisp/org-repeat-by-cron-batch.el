;;; org-repeat-by-cron-batch.el --- Ask about many tasks at once  -*- lexical-binding: t; -*-

;;; Commentary:

;; A task is a plist with an `:entry', and whatever else its method takes.
;; The program answers as many as fit its limits, and is asked again for
;; the rest.  One task's fault costs the others nothing.

;;; Code:

(require 'cl-lib)
(require 'seq)
(require 'org-repeat-by-cron-request)

(defun org-repeat-by-cron--first-chunk (tasks)
  "Return as many of the first TASKS as go well into one request."
  (let ((room (/ org-repeat-by-cron--message-limit 4)))
    (seq-take-while
     (lambda (task)
       (prog1 (> room 0)
         (dolist (part (plist-get task :entry))
           (cl-decf room (if (stringp part) (string-bytes part) 20)))
         (cl-decf room (* 8 (length (plist-get task :done))))))
     tasks)))

(defun org-repeat-by-cron--ask-chunk (method tasks params)
  "Return the answers of the batch METHOD with PARAMS for the first of TASKS.
There is at least one.  If the request fails as a whole, it is halved,
until the task that is to blame has the fault to itself."
  (let ((batch (org-repeat-by-cron--ask method `(:tasks ,(vconcat tasks) ,@params))))
    (cond ((and (vectorp batch) (not (and tasks (seq-empty-p batch)))) batch)
          ((not (eq (car-safe batch) :fault))
           (user-error "The program left tasks unanswered; see M-x org-repeat-by-cron-doctor"))
          ;; What fails without any task is no task's fault, and is said once.
          ((not tasks) (org-repeat-by-cron--answer-or-refuse batch))
          ((cdr tasks) (org-repeat-by-cron--ask-chunk method (seq-take tasks (/ (length tasks) 2)) params))
          (t (org-repeat-by-cron--ask-chunk method nil params)
             (vector batch)))))

(defun org-repeat-by-cron--ask-batch (method tasks params)
  "Return a table from TASKS to the answers of the batch METHOD with PARAMS."
  (let ((answers (make-hash-table :test #'equal))
        ;; That time would come from whichever entry point happens to be in.
        (org-use-last-clock-out-time-as-effective-time nil)
        waiting)
    (dolist (task tasks)
      (unless (gethash task answers)
        (puthash task t answers)
        (push task waiting)))
    (while waiting
      (seq-doseq (answer (org-repeat-by-cron--ask-chunk method (org-repeat-by-cron--first-chunk waiting) params))
        (puthash (pop waiting) answer answers)))
    answers))

(defun org-repeat-by-cron--buffer-settings (buffer)
  "Return the settings of BUFFER that go into a request."
  (with-current-buffer buffer
    (list org-repeat-by-cron-max-search-year org-repeat-by-cron-weekend org-repeat-by-cron-phone-repeater
          org-repeat-by-cron-days-off (org-repeat-by-cron--calendar-context))))

(defun org-repeat-by-cron--ask-all (method items &rest params)
  "Return the answers of the batch METHOD with PARAMS for ITEMS, in order.
An item is (BUFFER . TASK).  Buffers share requests unless their
settings differ, and equal tasks are sent once."
  (let ((answers-of-buffer (make-hash-table :test #'eq)))
    (pcase-dolist (`(,_ . ,buffers) (seq-group-by #'org-repeat-by-cron--buffer-settings (delete-dups (mapcar #'car items))))
      (let* ((tasks (cl-loop for (buffer . task) in items when (memq buffer buffers) collect task))
             (answers (with-current-buffer (car buffers) (org-repeat-by-cron--ask-batch method tasks params))))
        (dolist (buffer buffers) (puthash buffer answers answers-of-buffer))))
    (cl-loop for (buffer . task) in items
             collect (gethash task (gethash buffer answers-of-buffer)))))

(provide 'org-repeat-by-cron-batch)
;;; org-repeat-by-cron-batch.el ends here
