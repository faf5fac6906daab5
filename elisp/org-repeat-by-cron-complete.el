;;; org-repeat-by-cron-complete.el --- Complete a task, whole or not at all  -*- lexical-binding: t; -*-

;;; Commentary:

;; Within one call of `org-todo', a completion goes through these phases:
;;
;;   asked      the server is asked, before anything has changed
;;   repeating  Org repeats the entry by a temporary repeater
;;   repeated   `org-trigger-hook' is about to write the real dates
;;   over       they are written, or the series has ended
;;
;; If the call does not return normally, all of it is taken back.

;;; Code:

(require 'cl-lib)
(require 'org-repeat-by-cron-edit)
(require 'org-repeat-by-cron-log)
(require 'org-repeat-by-cron-org)

;; Org's other tasks pass through here too, and need none of this loaded.
(autoload 'org-repeat-by-cron--ask-to-edit "org-repeat-by-cron-request")
(declare-function org-repeat-by-cron--insist "org-repeat-by-cron-request")
(declare-function org-clock-in "org-clock")
(defvar org-clock-auto-clock-resolution)
(defvar org-clock-in-resume)
(defvar org-clock-in-switch-to-state)
(defvar org-last-state)

(cl-defstruct (org-repeat-by-cron--completion
               (:constructor org-repeat-by-cron--make-completion) (:copier nil))
  "A call of `org-todo' on an open task that has a rule."
  entry cancelled change phase
  (heading (copy-marker (point) t))
  (body (copy-marker (line-beginning-position 3))
        :documentation "Meets HEADING if the entry is cut out of the buffer.")
  (tick (buffer-chars-modified-tick) :documentation "As of the reading of ENTRY.")
  (foreign-edit nil :documentation "Non-nil if a timer edited the buffer during the wait."))

(defvar org-repeat-by-cron--completion nil
  "The innermost `org-todo' call: a completion, or `other' for any other kind.")

(defvar org-repeat-by-cron--hushing nil
  "Non-nil while Org repeats an entry by a temporary repeater.")

(defun org-repeat-by-cron--in-phase (&rest phases)
  "Return the completion under way if it is in one of PHASES."
  (let ((completion org-repeat-by-cron--completion))
    (and (org-repeat-by-cron--completion-p completion)
         (memq (org-repeat-by-cron--completion-phase completion) phases)
         completion)))

(defun org-repeat-by-cron--go-to (completion)
  "Move to the heading of COMPLETION, wherever other hooks have left point."
  (let ((heading (org-repeat-by-cron--completion-heading completion)))
    (set-buffer (marker-buffer heading))
    (goto-char heading)
    (unless (and (< heading (org-repeat-by-cron--completion-body completion))
                 (org-repeat-by-cron--back-to-heading))
      (user-error "Another hook moved the task before it could repeat; make it leave such tasks"))))

;;;; The phases

(defun org-repeat-by-cron--prepare (completion)
  "Find out what COMPLETION will change."
  (setf (org-repeat-by-cron--completion-phase completion) 'asked)
  (save-excursion
    (org-repeat-by-cron--go-to completion)
    (let ((buffer (current-buffer))
          (tick (buffer-chars-modified-tick))
          change)
      ;; Timers have run if Org has asked which keyword is wanted.
      (unless (= tick (org-repeat-by-cron--completion-tick completion))
        (setf (org-repeat-by-cron--completion-entry completion) (org-repeat-by-cron--entry)))
      (unwind-protect
          (setq change
                (if (org-repeat-by-cron--completion-cancelled completion)
                    '(:ended "its repeat is cancelled")
                  (org-repeat-by-cron--ask-to-edit
                   :task/complete
                   (or (org-repeat-by-cron--completion-entry completion)
                       (user-error "Org cannot read the drawer with this task's rule; %s"
                                   "look for a blank line, a ^M, or a name with no space after it")))))
        (setf (org-repeat-by-cron--completion-foreign-edit completion)
              (and (buffer-live-p buffer) (/= tick (buffer-chars-modified-tick buffer)))))
      (unless (and (listp change)
                   (cl-some (lambda (key) (plist-get change key)) '(:scheduled :deadline :ended)))
        (org-repeat-by-cron--insist change)
        (user-error "The server gave no date; see M-x org-repeat-by-cron-doctor"))
      (setf (org-repeat-by-cron--completion-change completion) change))))

(defun org-repeat-by-cron--before-change (new-keyword _old-keyword)
  "Prepare the completion if NEW-KEYWORD is a done one.  Return nil, to keep it."
  (when-let* (((member new-keyword org-done-keywords))
              (completion (org-repeat-by-cron--in-phase nil)))
    (org-repeat-by-cron--prepare completion))
  nil)

(defun org-repeat-by-cron--hush ()
  "Silence what Org is about to say of the temporary repeater."
  (when (and org-repeat-by-cron--hushing (org-repeat-by-cron--in-phase 'repeating))
    (setq inhibit-message t message-log-max nil)))

(defun org-repeat-by-cron--let-org-repeat (completion repeat done-keyword)
  "Give COMPLETION a temporary repeater, and call REPEAT with DONE-KEYWORD."
  (let ((change (org-repeat-by-cron--completion-change completion)))
    (setf (org-repeat-by-cron--completion-phase completion) 'repeating)
    (org-repeat-by-cron--go-to completion)
    (org-repeat-by-cron--put-timestamps change :temporary)
    ;; Org would clear this too, but along with any SCHEDULED in the body.
    (unless (or (plist-get change :scheduled)
                (org-get-repeat (or (org-repeat-by-cron--timestamp :scheduled) "")))
      (org-repeat-by-cron--put-timestamp :scheduled nil))
    (let ((org-repeat-by-cron--hushing t)
          (inhibit-message inhibit-message)
          (message-log-max message-log-max)
          ;; Else Org 9.5 hides a lower-case drawer behind a new one.
          (case-fold-search t))
      (funcall repeat done-keyword))
    (org-repeat-by-cron--go-to completion)
    (when (org-entry-is-done-p)
      (user-error "Org did not reopen the task; check its REPEAT_TO_STATE, blockers and heading"))))

(defun org-repeat-by-cron--around-repeat (repeat done-keyword)
  "Have REPEAT, called with DONE-KEYWORD, repeat an entry that has a rule."
  (if-let* ((completion (org-repeat-by-cron--in-phase nil 'asked)))
      (progn
        ;; Another function on `org-todo-get-default-hook' chose the keyword.
        (unless (org-repeat-by-cron--completion-change completion)
          (org-repeat-by-cron--prepare completion))
        (org-repeat-by-cron--end-last-line)
        (unless (plist-get (org-repeat-by-cron--completion-change completion) :ended)
          (org-repeat-by-cron--let-org-repeat completion repeat done-keyword))
        (setf (org-repeat-by-cron--completion-phase completion) 'repeated))
    (funcall repeat done-keyword)))

(defun org-repeat-by-cron--finish ()
  "Write the real dates of the completion under way, if Org has repeated it."
  (when-let* ((completion (org-repeat-by-cron--in-phase 'repeated)))
    (setf (org-repeat-by-cron--completion-phase completion) 'over)
    (let ((change (org-repeat-by-cron--completion-change completion)))
      (if-let* ((reason (plist-get change :ended)))
          (org-repeat-by-cron--announce (concat "The task stays done: " reason))
        (save-excursion
          (org-repeat-by-cron--go-to completion)
          (org-repeat-by-cron--write change)
          (org-repeat-by-cron--announce
           (concat "Entry repeats: " (org-repeat-by-cron--planning-text)))
          (run-hooks 'org-repeat-by-cron-after-repeat-functions))))))

;;;; Whole or not at all

(defun org-repeat-by-cron--save-state (completion)
  "Return a function that takes back all that COMPLETION does from now on.
It is called with the change group that holds the edits."
  (let* ((heading (org-repeat-by-cron--completion-heading completion))
         (position (point))
         (clocking (marker-buffer org-clock-marker))
         (commented-p (lambda ()
                        (org-with-point-at heading
                          (search-forward org-comment-string (line-end-position) t))))
         (commented (funcall commented-p)))
    (lambda (group)
      ;; Until the keyword changes, all that `org-todo' edits is a COMMENT or a
      ;; cancelled repeater.  Any other edit is a timer's, and must stay.
      (if (and (not (org-repeat-by-cron--completion-change completion))
               (org-with-point-at heading (not (org-entry-is-done-p)))
               (or (org-repeat-by-cron--completion-foreign-edit completion)
                   (not (or commented (org-repeat-by-cron--completion-cancelled completion)))))
          (org-with-point-at heading
            (accept-change-group group)
            (when (and commented (not (funcall commented-p)))
              (org-toggle-comment)))
        (let ((inhibit-read-only t) (inhibit-message t) (message-log-max nil))
          (cancel-change-group group)
          (goto-char position)
          (when (and clocking (not (marker-buffer org-clock-marker)))
            (require 'org-clock)
            (let ((org-clock-in-resume t)
                  (org-clock-auto-clock-resolution nil)
                  (org-clock-in-switch-to-state nil))
              (save-excursion (org-clock-in)))))))))

(defun org-repeat-by-cron--explain-failure (completion failure)
  "Signal FAILURE of COMPLETION, which has been taken back."
  (cond ((or (eq (car failure) 'user-error)
             (not (org-repeat-by-cron--completion-phase completion)))
         (signal (car failure) (cdr failure)))
        ((eq (car failure) 'quit)
         (user-error "Quit: the task is as it was; mark it done again to complete it"))
        (t (user-error "%s (the task is as it was; mend the hook or setting that failed, and try again)"
                       (error-message-string failure)))))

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
    (condition-case failure
        (unwind-protect
            (save-restriction
              (widen)
              (activate-change-group group)
              (prog1 (org-repeat-by-cron--with-note-slot
                      (lambda ()
                        (prog1 (funcall function)
                          ;; In case the trigger hook was bound to nil.
                          (org-repeat-by-cron--finish)
                          (when (org-repeat-by-cron--in-phase 'over)
                            (org-repeat-by-cron--write-note)))))
                (setq returned t)))
          (when (buffer-live-p buffer)
            (with-current-buffer buffer
              (let ((inhibit-quit t))
                (if returned (accept-change-group group) (funcall take-back group)))))
          ;; A marker that is left slows every edit until it is collected.
          (set-marker (org-repeat-by-cron--completion-heading completion) nil)
          (set-marker (org-repeat-by-cron--completion-body completion) nil))
      ((error quit) (org-repeat-by-cron--explain-failure completion failure)))))

(defun org-repeat-by-cron--keeping-column (function)
  "Call FUNCTION, and keep point's column if the text around it is replaced."
  (if (org-at-heading-p)
      (funcall function)
    (let ((line (copy-marker (line-beginning-position)))
          (column (- (point) (line-beginning-position))))
      (prog1 (funcall function)
        (when (= line (line-beginning-position))
          (goto-char (min (+ line column) (line-end-position))))
        (set-marker line nil)))))

(defun org-repeat-by-cron--begin (minus-one)
  "Return a completion for the heading at point, if it has a rule.
MINUS-ONE is non-nil if the prefix argument asks to finish it for good."
  (let ((entry (org-repeat-by-cron--entry)))
    (when (or entry (org-repeat-by-cron--broken-drawer-p))
      (org-repeat-by-cron--make-completion
       :entry entry
       :cancelled (or (and minus-one org-repeat-by-cron-respect-cancel-repeater)
                      (org-repeat-by-cron--cancelled-p entry))))))

(defun org-repeat-by-cron--around-todo (todo &optional arg &rest more)
  "Call TODO with ARG and MORE, as a completion if the task is open and has a rule."
  ;; Only a command is told by an error that it is blocked, and advice hides that it is one.
  (let* ((call (if (called-interactively-p 'any) #'funcall-interactively #'funcall))
         (minus-one (memq arg '(-1 -)))
         (completion
          ;; For a region, `org-todo' calls itself on each heading.
          (and (not (and org-loop-over-headlines-in-active-region (org-region-active-p)))
               (org-with-wide-buffer
                (and (org-repeat-by-cron--back-to-heading)
                     (not (org-entry-is-done-p))
                     (org-repeat-by-cron--begin minus-one))))))
    (if (not completion)
        (let ((org-repeat-by-cron--completion 'other))
          (apply call todo arg more))
      (when (and minus-one (not org-repeat-by-cron-respect-cancel-repeater))
        (setq arg nil))
      (org-repeat-by-cron--transact
       completion
       (lambda ()
         (org-repeat-by-cron--keeping-column (lambda () (apply call todo arg more))))))))

;;;; The trigger function

(defun org-repeat-by-cron--repeat-late (from to)
  "Repeat the task at point, which went FROM one keyword TO a done one unseen."
  (when-let* ((completion (org-repeat-by-cron--begin (memq current-prefix-arg '(-1 -)))))
    (let ((entry (org-repeat-by-cron--completion-entry completion))
          (done (org-entry-is-done-p)))
      ;; Org has repeated it by a cookie, so the timestamp is not the one completed.
      (unless done
        (dolist (key '(:anchor :deadlineAnchor))
          (unless (plist-get entry key)
            (nconc entry (list key (format-time-string "%F" (org-time-from-absolute (1- (org-today)))))))))
      (condition-case failure
          (org-repeat-by-cron--transact
           completion
           (lambda ()
             (let ((org-last-state (or from "")))
               (org-repeat-by-cron--around-repeat (if done #'org-auto-repeat-maybe #'ignore) to))))
        (user-error
         (when done
           (let ((org-inhibit-logging t)) (org-todo (or from 'none)))
           (org-add-planning-info nil nil 'closed)
           (org-repeat-by-cron--drop-note))
         (signal (car failure) (cdr failure)))))))

;;;###autoload
(defun org-repeat-by-cron-on-done (change-plist)
  "Give a task that was just completed its next dates.
CHANGE-PLIST is the argument of `org-trigger-hook', to which
`global-org-repeat-by-cron-mode' adds this function.  It works on
that hook without the mode too, but then a completion that fails
can only be reopened, not taken back."
  (let ((from (plist-get change-plist :from))
        (to (plist-get change-plist :to)))
    (cond (org-repeat-by-cron--completion (org-repeat-by-cron--finish))
          ((and (member to org-done-keywords) (not (member from org-done-keywords)))
           (org-with-point-at (plist-get change-plist :position)
             (when (org-repeat-by-cron--back-to-heading)
               (org-repeat-by-cron--repeat-late from to)))))))

(provide 'org-repeat-by-cron-complete)
;;; org-repeat-by-cron-complete.el ends here
