;;; org-repeat-by-cron-transaction.el --- A completion, whole or not at all  -*- lexical-binding: t; -*-

;;; Commentary:

;; Within one call of `org-todo', a completion goes through these phases:
;;
;;   asked      the program is asked, before anything has changed
;;   repeating  Org reopens the task, which seems to it to have a repeater
;;   dated      the task has its next dates, and `org-todo-repeat-hook' runs
;;   repeated   `org-trigger-hook' is about to write the rest
;;   over       all is written, or the series has ended
;;
;; A task that turns out to have no rule goes from `asked' to `left-to-org'.
;; If the call does not return normally, all of it is taken back.

;;; Code:

(require 'cl-lib)
(require 'org-repeat-by-cron-advice)
(require 'org-repeat-by-cron-entry)
(require 'org-repeat-by-cron-log)

(declare-function org-clock-in "org-clock")
(defvar org-clock-auto-clock-resolution)
(defvar org-clock-in-resume)
(defvar org-clock-in-switch-to-state)

(cl-defstruct (org-repeat-by-cron--completion
               (:constructor org-repeat-by-cron--make-completion) (:copier nil))
  "A call of `org-todo' on an open task that has a rule."
  entry drawer cancelled change phase
  (typos nil :documentation "The lines that may be its rule, misspelt or misplaced.")
  (moved-by-app nil :documentation "Non-nil if a phone app has moved the timestamps that have a repeater.")
  (after-repeat #'ignore :documentation "Called at the task once Org has queued its log line.")
  (heading (copy-marker (point) t))
  (body (copy-marker (line-beginning-position 3))
        :documentation "Meets HEADING if the entry is cut out of the buffer.")
  (tick (buffer-chars-modified-tick) :documentation "As of the reading of ENTRY.")
  (foreign-edit nil :documentation "Non-nil if a timer edited the buffer during the wait."))

(defvar org-repeat-by-cron--completion nil
  "The innermost `org-todo' call: a completion, or `other' for any other kind.")

(defun org-repeat-by-cron--in-phase (phase)
  "Return the completion under way if it is in PHASE."
  (let ((completion org-repeat-by-cron--completion))
    (and (org-repeat-by-cron--completion-p completion)
         (eq (org-repeat-by-cron--completion-phase completion) phase)
         completion)))

(defun org-repeat-by-cron--go-to (completion)
  "Move to the heading of COMPLETION, wherever other hooks have left point."
  (let ((heading (org-repeat-by-cron--completion-heading completion)))
    (set-buffer (marker-buffer heading))
    (goto-char heading)
    (unless (and (< heading (org-repeat-by-cron--completion-body completion))
                 (org-repeat-by-cron--back-to-heading))
      (user-error "Another hook moved the task before it could repeat; %s"
                  "make it leave tasks for which org-get-repeat is non-nil"))))

(defun org-repeat-by-cron--commented-p (completion)
  "Return non-nil if the heading of COMPLETION has the word COMMENT."
  (org-with-point-at (org-repeat-by-cron--completion-heading completion)
    (search-forward org-comment-string (line-end-position) t)))

(defun org-repeat-by-cron--edits-are-foreign-p (completion was-commented)
  "Return non-nil if the edits made during COMPLETION are a timer's, and must stay.
WAS-COMMENTED says that its heading had the word COMMENT."
  (let ((got-far (or (org-repeat-by-cron--completion-change completion)
                     (org-with-point-at (org-repeat-by-cron--completion-heading completion) (org-entry-is-done-p))))
        ;; These two are all that `org-todo' edits before the keyword.
        (org-has-edited (or was-commented (org-repeat-by-cron--completion-cancelled completion))))
    (cond (got-far nil)
          (org-has-edited (org-repeat-by-cron--completion-foreign-edit completion))
          (t t))))

(defun org-repeat-by-cron--resume-clock ()
  "Start the clock of the task at point again, which marking it done has stopped."
  (require 'org-clock)
  (let ((org-clock-in-resume t)
        (org-clock-auto-clock-resolution nil)
        (org-clock-in-switch-to-state nil))
    (save-excursion (org-clock-in))))

(defun org-repeat-by-cron--save-state (completion)
  "Return a function that takes back all that COMPLETION does from now on.
It is called with the change group that holds the edits."
  (let ((position (point))
        (was-clocking (marker-buffer org-clock-marker))
        (was-commented (org-repeat-by-cron--commented-p completion)))
    (lambda (group)
      (if (org-repeat-by-cron--edits-are-foreign-p completion was-commented)
          (org-with-point-at (org-repeat-by-cron--completion-heading completion)
            (accept-change-group group)
            (when (and was-commented (not (org-repeat-by-cron--commented-p completion)))
              (org-toggle-comment)))
        (let ((inhibit-read-only t) (inhibit-message t) (message-log-max nil))
          (cancel-change-group group)
          (goto-char position)
          (when (and was-clocking (not (marker-buffer org-clock-marker)))
            (org-repeat-by-cron--resume-clock)))))))

(defun org-repeat-by-cron--explain-failure (completion failure)
  "Signal FAILURE of COMPLETION, which has been taken back."
  (cond ((or (eq (car failure) 'user-error)
             (not (org-repeat-by-cron--completion-phase completion)))
         (signal (car failure) (cdr failure)))
        ((eq (car failure) 'quit)
         (user-error "Quit: the task is as it was; mark it done again to complete it"))
        (t (user-error "%s (the task is as it was; fix the hook or setting that failed, and try again)"
                       (error-message-string failure)))))

(defun org-repeat-by-cron--in-entry-of-p (completion)
  "Return non-nil if point is in the entry of COMPLETION."
  (let ((heading (org-repeat-by-cron--completion-heading completion)))
    (and (eq (org-base-buffer (current-buffer)) (org-base-buffer (marker-buffer heading)))
         (save-excursion
           (save-match-data (and (org-repeat-by-cron--back-to-heading) (= (point) heading)))))))

(defun org-repeat-by-cron--temporary-repeater (completion repeater timestamp)
  "Return what `org-get-repeat' is to say in place of REPEATER during COMPLETION.
That is +1d if it was asked about a task that comes back, and has no
repeater to show for it.  TIMESTAMP is the argument of `org-get-repeat'."
  (let ((change (org-repeat-by-cron--completion-change completion)))
    (if (and change
             (not (plist-get change :ended))
             (not timestamp)
             (or (not repeater) (org-repeat-by-cron--cancelled-repeater-p repeater))
             (org-repeat-by-cron--in-entry-of-p completion))
        "+1d"
      repeater)))

(defun org-repeat-by-cron--transact (completion function)
  "Call FUNCTION as COMPLETION, and take everything back if it fails."
  (let ((org-repeat-by-cron--completion completion)
        (buffer (current-buffer))
        (take-back (org-repeat-by-cron--save-state completion))
        (group (prepare-change-group))
        ;; As in `atomic-change-group': the undo list must stay whole.
        (undo-outer-limit nil)
        (undo-limit most-positive-fixnum)
        (undo-strong-limit most-positive-fixnum)
        returned)
    (condition-case-unless-debug failure
        (unwind-protect
            (save-restriction
              (widen)
              (activate-change-group group)
              (prog1 (org-repeat-by-cron--lending-repeater (apply-partially #'org-repeat-by-cron--temporary-repeater completion)
                                                           (lambda () (org-repeat-by-cron--with-note-slot function)))
                (setq returned t)))
          (when (buffer-live-p buffer)
            (with-current-buffer buffer
              (let ((inhibit-quit t))
                (if returned (accept-change-group group) (funcall take-back group)))))
          ;; A marker that is left slows every edit until it is collected.
          (set-marker (org-repeat-by-cron--completion-heading completion) nil)
          (set-marker (org-repeat-by-cron--completion-body completion) nil))
      ((error quit) (org-repeat-by-cron--explain-failure completion failure)))))

(provide 'org-repeat-by-cron-transaction)
;;; org-repeat-by-cron-transaction.el ends here
