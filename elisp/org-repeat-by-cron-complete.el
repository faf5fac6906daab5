;;; org-repeat-by-cron-complete.el --- Complete a task that has a rule  -*- lexical-binding: t; -*-

;;; Commentary:

;; What happens in each phase of a completion, and the ways into it:
;; `org-todo', and `org-trigger-hook' alone.

;;; Code:

(require 'org-repeat-by-cron-edit)
(require 'org-repeat-by-cron-mode)
(require 'org-repeat-by-cron-repeat)
(require 'org-repeat-by-cron-transaction)
(require 'org-repeat-by-cron-typos)

;; Org's other tasks pass through here too, and need none of this loaded.
(declare-function org-repeat-by-cron--ask-to-edit "org-repeat-by-cron-request")
(declare-function org-repeat-by-cron--misspelt-rule-p "org-repeat-by-cron-request")
(declare-function org-repeat-by-cron--first-warning "org-repeat-by-cron-faults")
(declare-function org-repeat-by-cron--answer-or-refuse "org-repeat-by-cron-faults")
(declare-function org-repeat-by-cron--no-rule-p "org-repeat-by-cron-faults")
(declare-function org-repeat-by-cron--start-afresh "org-repeat-by-cron-checklist")
(defvar org-last-state)

(defvar org-repeat-by-cron--prepared nil
  "A completion that has its change already, for the next `org-todo' to take.")

;;;; The phases

(defun org-repeat-by-cron--ask-for-change (entry)
  "Return the change for completing ENTRY, or nil if it has no rule."
  (let ((answer (org-repeat-by-cron--ask-to-edit
                 :task/complete (if (plist-get entry :isHabit) (org-repeat-by-cron--with-whole-log entry) entry))))
    (cond ((org-repeat-by-cron--no-rule-p answer) nil)
          ;; Only the program knows that the rule is a quota, and no other needs the log read.
          ((and (listp answer) (plist-get (plist-get answer :fault) :needsLog) (not (plist-get entry :log)))
           (org-repeat-by-cron--ask-for-change (org-repeat-by-cron--with-completions entry)))
          ((and (listp answer) (or (plist-get answer :scheduled) (plist-get answer :deadline) (plist-get answer :ended)))
           answer)
          (t (org-repeat-by-cron--answer-or-refuse answer)
             (user-error "The program gave no date; see M-x org-repeat-by-cron-doctor")))))

(defun org-repeat-by-cron--refuse-misspelt-rule (typos)
  "Signal the first of TYPOS with a rule in it, or return nil."
  (when-let* ((typo (seq-find #'org-repeat-by-cron--misspelt-rule-p typos)))
    (user-error "%s" (org-repeat-by-cron--typo-text typo))))

(defun org-repeat-by-cron--find-change (completion)
  "Return the change for COMPLETION, or nil if its task has no rule after all."
  (let ((entry (org-repeat-by-cron--completion-entry completion)))
    (cond ((org-repeat-by-cron--completion-cancelled completion) '(:ended "it is finished for good"))
          ((and entry (org-repeat-by-cron--ask-for-change entry)))
          (t (org-repeat-by-cron--refuse-misspelt-rule (org-repeat-by-cron--completion-typos completion))))))

(defun org-repeat-by-cron--prepare (completion)
  "Find out what COMPLETION will change."
  (setf (org-repeat-by-cron--completion-phase completion) 'asked)
  (save-excursion
    (org-repeat-by-cron--go-to completion)
    (let ((buffer (current-buffer))
          (tick (buffer-chars-modified-tick)))
      ;; Timers have run if Org has asked which keyword is wanted.
      (unless (= tick (org-repeat-by-cron--completion-tick completion))
        (setf (org-repeat-by-cron--completion-drawer completion) (org-repeat-by-cron--drawer)
              (org-repeat-by-cron--completion-entry completion) (org-repeat-by-cron--entry)))
      (unwind-protect
          (unless (setf (org-repeat-by-cron--completion-change completion)
                        (org-repeat-by-cron--find-change completion))
            (setf (org-repeat-by-cron--completion-phase completion) 'left-to-org))
        (setf (org-repeat-by-cron--completion-foreign-edit completion)
              (and (buffer-live-p buffer) (/= tick (buffer-chars-modified-tick buffer))))))))

(defun org-repeat-by-cron--before-change (new-keyword _old-keyword)
  "Prepare the completion if NEW-KEYWORD is a done one.  Return nil, to keep it."
  (when-let* (((member new-keyword org-done-keywords))
              (completion (org-repeat-by-cron--in-phase nil)))
    (org-repeat-by-cron--prepare completion))
  nil)

(defun org-repeat-by-cron--around-repeat (repeat done-keyword)
  "Have REPEAT, called with DONE-KEYWORD, repeat an entry that has a rule."
  ;; Another function on `org-todo-get-default-hook' may have chosen the keyword.
  (when-let* ((completion (org-repeat-by-cron--in-phase nil)))
    (org-repeat-by-cron--prepare completion))
  (if-let* ((completion (org-repeat-by-cron--in-phase 'asked)))
      (progn
        (org-repeat-by-cron--end-last-line)
        (unless (plist-get (org-repeat-by-cron--completion-change completion) :ended)
          (org-repeat-by-cron--let-org-repeat completion (lambda () (funcall repeat done-keyword))))
        (save-excursion (funcall (org-repeat-by-cron--completion-after-repeat completion)))
        (setf (org-repeat-by-cron--completion-phase completion) 'repeated))
    (funcall repeat done-keyword)))

(defun org-repeat-by-cron--clears-boxes-p (&rest _)
  "Return non-nil if the boxes of the task at point are for a completion to clear."
  (when-let* ((completion (org-repeat-by-cron--in-phase 'asked)))
    (and (plist-get (org-repeat-by-cron--completion-entry completion) :resetsBoxes)
         (org-repeat-by-cron--in-entry-of-p completion))))

(defun org-repeat-by-cron--finish-series (completion)
  "Leave the task of COMPLETION done, and say why."
  ;; A hook may have archived it by now.
  (condition-case nil
      (progn (org-repeat-by-cron--go-to completion)
             (org-repeat-by-cron--write (org-repeat-by-cron--completion-change completion)))
    (user-error nil))
  (org-repeat-by-cron--announce (concat "The task stays done: " (plist-get (org-repeat-by-cron--completion-change completion) :ended)))
  (org-repeat-by-cron--write-note))

(defun org-repeat-by-cron--finish-repeat (completion)
  "Write the anchors of COMPLETION, announce its dates, and run the user's hook."
  (let ((change (org-repeat-by-cron--completion-change completion))
        (entry (org-repeat-by-cron--completion-entry completion))
        (drawer (org-repeat-by-cron--completion-drawer completion)))
    (org-repeat-by-cron--go-to completion)
    (org-repeat-by-cron--put-timestamps change)            ; Does nothing, unless a hook has moved them.
    (org-repeat-by-cron--put-properties change drawer)
    (when (or (plist-get entry :resetsBoxes) (plist-get entry :resetsSubtasks))
      (require 'org-repeat-by-cron-checklist)
      (org-repeat-by-cron--start-afresh entry change))
    (let ((remark (plist-get change :remark))
          (warning (org-repeat-by-cron--first-warning drawer (plist-get change :warning))))
      (org-repeat-by-cron--announce
       (concat "Entry repeats: " (org-repeat-by-cron--planning-text) (and remark "; ") remark (and warning "; but ") warning))))
  (org-repeat-by-cron--write-note)
  (org-repeat-by-cron--go-to completion)
  (org-repeat-by-cron--keeping-note (lambda () (run-hooks 'org-repeat-by-cron-after-repeat-functions))))

(defun org-repeat-by-cron--finish ()
  "Write the rest of the completion under way, if Org has repeated it."
  (when-let* ((completion (org-repeat-by-cron--in-phase 'repeated)))
    (setf (org-repeat-by-cron--completion-phase completion) 'over)
    ;; `org-todo' has turned this off, and Org 9.5 would not see a lower-case drawer.
    (let ((case-fold-search t))
      (save-excursion
        (if (plist-get (org-repeat-by-cron--completion-change completion) :ended)
            (org-repeat-by-cron--finish-series completion)
          (org-repeat-by-cron--finish-repeat completion))))))

(defun org-repeat-by-cron--complete (completion function)
  "Call FUNCTION to mark the task of COMPLETION done, as one transaction."
  (org-repeat-by-cron--transact
   completion
   (lambda ()
     (prog1 (funcall function)
       ;; In case the trigger hook was bound to nil.
       (org-repeat-by-cron--finish)
       (when (org-repeat-by-cron--in-phase 'over) (org-repeat-by-cron--write-note))))))

;;;; From `org-todo'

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

(defun org-repeat-by-cron--begin (for-good)
  "Return a completion for the heading at point, if it has a rule or nearly has.
FOR-GOOD is non-nil if the prefix argument asks to finish it for good."
  (let* ((drawer (org-repeat-by-cron--drawer))
         (entry (org-repeat-by-cron--entry-with drawer))
         (typos (unless (or (plist-get entry :cron) (plist-get entry :interval))
                  (org-repeat-by-cron--typos drawer 'rule))))
    (when (and (or entry (and typos (not for-good)))
               (org-repeat-by-cron--load 'org-repeat-by-cron-request))
      (org-repeat-by-cron--make-completion :entry entry :drawer drawer :typos typos
                                           :cancelled (or for-good (org-repeat-by-cron--cancelled-p entry))))))

(defun org-repeat-by-cron--for-good-p (arg)
  "Return non-nil if the prefix argument ARG finishes a task for good."
  (and org-repeat-by-cron-respect-cancel-repeater (memq arg '(-1 -))))

(defun org-repeat-by-cron--begin-in-todo (for-good)
  "Return the completion that this call of `org-todo' may be, or nil.
FOR-GOOD is as for `org-repeat-by-cron--begin'."
  (cond (org-repeat-by-cron--prepared
         ;; Hooks may go on to complete other tasks.
         (prog1 org-repeat-by-cron--prepared (setq org-repeat-by-cron--prepared nil)))
        ;; For a region, `org-todo' calls itself on each heading.
        ((and org-loop-over-headlines-in-active-region (org-region-active-p)) nil)
        (t (org-with-wide-buffer
            (and (org-repeat-by-cron--back-to-heading) (not (org-entry-is-done-p)) (org-repeat-by-cron--begin for-good))))))

(defun org-repeat-by-cron--around-todo (todo &optional arg &rest more)
  "Call TODO with ARG and MORE, as a completion if the task is open and has a rule."
  ;; Only a command is told by an error that it is blocked, and advice hides that it is one.
  (let* ((call (if (called-interactively-p 'any) #'funcall-interactively #'funcall))
         (for-good (org-repeat-by-cron--for-good-p arg))
         (completion (org-repeat-by-cron--begin-in-todo for-good))
         (has-rule (and completion (org-repeat-by-cron--completion-entry completion))))
    ;; The user has turned that prefix off, so Org must not cancel the repeater either.
    (when (and has-rule (memq arg '(-1 -)) (not for-good))
      (setq arg nil))
    (if (not completion)
        (let ((org-repeat-by-cron--completion 'other))
          (apply call todo arg more))
      (org-repeat-by-cron--complete
       completion
       (lambda ()
         (when (and has-rule for-good)
           (save-excursion (org-repeat-by-cron--go-to completion) (org-repeat-by-cron--mark-ended)))
         (org-repeat-by-cron--keeping-column (lambda () (apply call todo arg more))))))))

;;;; The trigger function

(defun org-repeat-by-cron--reopen-unlogged (keyword)
  "Give the task at point its KEYWORD back, and drop the record that it was done."
  (let ((org-inhibit-logging t)) (org-todo (or keyword 'none)))
  (org-add-planning-info nil nil 'closed)
  (org-repeat-by-cron--drop-note))

(defun org-repeat-by-cron--repeat-from-trigger (from to)
  "Repeat the task at point, which has gone FROM one keyword TO a done one.
If it is open again, Org has repeated it by a repeater of its own."
  (when-let* ((completion (org-repeat-by-cron--begin (org-repeat-by-cron--for-good-p current-prefix-arg))))
    (let ((done (org-entry-is-done-p))
          (org-last-state (or from "")))
      (when-let* ((entry (org-repeat-by-cron--completion-entry completion)))
        (cond ((org-repeat-by-cron--for-good-p current-prefix-arg) (org-repeat-by-cron--mark-ended))
              ((not done) (plist-put entry :state "repeated"))))
      (condition-case failure
          ;; The mode may be off.
          (org-repeat-by-cron--with-completion-on
           (lambda ()
             (org-repeat-by-cron--complete
              completion (lambda () (org-repeat-by-cron--around-repeat (if done #'org-auto-repeat-maybe #'ignore) to)))))
        (user-error
         (when done (org-repeat-by-cron--reopen-unlogged from))
         (signal (car failure) (cdr failure)))))))

;;;###autoload
(defun org-repeat-by-cron-on-done (change-plist)
  "Give a task that was just completed its next dates.
CHANGE-PLIST is the argument of `org-trigger-hook', to which
`global-org-repeat-by-cron-mode' adds this function.  It works on
that hook without the mode too, but then a completion that fails
can only be reopened, not taken back."
  (let* ((from (plist-get change-plist :from))
         (to (plist-get change-plist :to))
         (was-done (member from org-done-keywords))
         (is-done (member to org-done-keywords)))
    (cond ((and was-done (not is-done))
           (org-with-point-at (plist-get change-plist :position)
             (when (and (org-repeat-by-cron--back-to-heading)
                        (plist-get (org-repeat-by-cron--properties (org-repeat-by-cron--drawer)) :endedOn))
               (org-repeat-by-cron--unfinish))))
          (org-repeat-by-cron--completion (org-repeat-by-cron--finish))
          ((and is-done (not was-done))
           (org-with-point-at (plist-get change-plist :position)
             (when (org-repeat-by-cron--back-to-heading)
               (org-repeat-by-cron--repeat-from-trigger from to)))))))

(provide 'org-repeat-by-cron-complete)
;;; org-repeat-by-cron-complete.el ends here
