;;; org-repeat-by-cron-advice.el --- Every piece of advice and every rebinding  -*- lexical-binding: t; -*-

;;; Commentary:

;; Where Org has a hook, the package uses that; see the file `mode'.
;; This file has all the exceptions, each with its reason.  They serve
;; Org 9.5 to 10.0.  An entry without a rule passes through untouched.

;;; Code:

(require 'cl-lib)
(require 'org)
(require 'org-repeat-by-cron-loading)

;;;; Advice

(defconst org-repeat-by-cron--advice
  '((completion
     ;; No hook learns of the -1 prefix, or can undo a completion that fails.
     (org-todo :around org-repeat-by-cron--around-todo :file complete)
     ;; No hook can keep Org from repeating a task whose series is over.
     ;; This is innermost, so that other advice sees the finished repeat.
     (org-auto-repeat-maybe :around org-repeat-by-cron--around-repeat :file complete :depth 100)
     ;; org-checklist would clear the boxes on the last completion too, and
     ;; those of subtasks that repeat by themselves.
     (org-reset-checkbox-state-maybe :before-until org-repeat-by-cron--clears-boxes-p :file complete))

    (agenda
     ;; No hook runs while the agenda collects its items.  These two say
     ;; which buffer and day it is at, and add lines for a day's later times.
     (org-agenda-get-scheduled :around org-repeat-by-cron--around-collect :file agenda)
     (org-agenda-get-deadlines :around org-repeat-by-cron--around-collect :file agenda)
     ;; These two look only at timestamps that have the day shown, or a repeater.
     (org-agenda-get-timestamps :around org-repeat-by-cron--around-timestamps :file events)
     (org-agenda-get-blocks :around org-repeat-by-cron--around-ranges :file events))

    ;; These run for every agenda item, and so are added only once a rule is seen.
    (agenda-items
     ;; Org asks this where a timestamp's next repeat falls.
     (org-time-string-to-absolute :around org-repeat-by-cron--around-day :file agenda)
     ;; Org gives this the timestamp's own time, and a repeat may have another.
     (org-agenda-format-item :filter-args org-repeat-by-cron--item-time :file agenda))

    (habits
     ;; This signals on a habit without a repeater, which stops the agenda.
     (org-habit-parse-todo :around org-repeat-by-cron--around-habit :file habit
                           :if-deleted org-repeat-by-cron--parse-any-habit)
     ;; This gets a due day that Org has guessed from the repeater.
     (org-habit-get-faces :filter-args org-repeat-by-cron--habit-day :file habit))

    (editing
     ;; Cloning has no hook, and would leave the rule on every copy.
     (org-clone-subtree-with-time-shift :around org-repeat-by-cron--around-clone :file clone)
     ;; The hook for a property's values cannot tell a prompt from S-<right>.
     (org-read-property-value :around org-repeat-by-cron--around-read-value :file values))

    ;; Added by the first command in the agenda.  Org's undo there puts single
    ;; lines back, and our commands change which lines there are.
    (agenda-undo
     (org-agenda-undo :around org-repeat-by-cron--around-agenda-undo))
    ;; Added once the exporter is loaded.  Its filters get only finished
    ;; text, and cannot tell which timestamp a component came from.
    (export
     (org-icalendar--vevent :around org-repeat-by-cron--around-vevent :file export)
     (org-icalendar--vtodo :around org-repeat-by-cron--around-vtodo :file export)
     ;; No filter sees the calendar that several files are combined into.
     (org-icalendar--vcalendar :filter-return org-repeat-by-cron--define-zones :file export)
     ;; Nothing else tells that an export is for org-caldav, which may be loaded later.
     (org-caldav-generate-ics :around org-repeat-by-cron--around-caldav :file export))

    ;; Added by the first diary rule, mode or no mode.  From 9.6 Org keeps
    ;; the result of a diary sexp until Emacs exits, and ours can change.
    (diary
     (org-diary-sexp-entry :before org-repeat-by-cron--clear-sexp-cache))

    ;; Emacs has a hook for unloading one file, but any of ours may go first,
    ;; and the advice above would then call functions that are gone.
    (unloading
     (unload-feature :before org-repeat-by-cron--before-unloading)))
  "The package's advice, in groups: (GROUP (SYMBOL HOW FUNCTION . OPTIONS)...).
Of the OPTIONS, `:file' is the part of the package that has FUNCTION,
`:if-deleted' what to call if that is gone, and `:depth' as in `advice-add'.")

;; These two go into the autoloads, since they must work while the package
;; is not loaded; see the file `upgrade'.  Emacs 28's package.el has no hooks.
;;;###autoload (advice-add 'package-read-all-archive-contents :after 'org-repeat-by-cron--hide-namesake)
;;;###autoload (advice-add 'package-delete :before 'org-repeat-by-cron--release-program)

(defun org-repeat-by-cron--do-nothing-as (how)
  "Return a function that has no effect as advice of the kind HOW."
  (pcase how
    (:around #'funcall)
    ((or :filter-args :filter-return) #'identity)
    (_ #'ignore)))

(defun org-repeat-by-cron--advise (group)
  "Add the advice in GROUP.  Return non-nil unless it was there already."
  (let (added)
    (pcase-dolist (`(,symbol ,how ,function . ,options) (alist-get group org-repeat-by-cron--advice))
      (unless (advice-member-p function symbol)
        (when-let* ((file (plist-get options :file)))
          (org-repeat-by-cron--autoload function file (or (plist-get options :if-deleted) (org-repeat-by-cron--do-nothing-as how))))
        (advice-add symbol how function `((depth . ,(or (plist-get options :depth) 0))))
        (setq added t)))
    added))

(defun org-repeat-by-cron--unadvise (group)
  "Remove the advice in GROUP."
  (pcase-dolist (`(,symbol ,_ ,function) (alist-get group org-repeat-by-cron--advice))
    (advice-remove symbol function)))

(declare-function feature-file "loadhist")
(declare-function file-dependents "loadhist")
(declare-function global-org-repeat-by-cron-mode "org-repeat-by-cron")

(defun org-repeat-by-cron--before-unloading (feature &optional force)
  "Turn the mode off if FEATURE is of this package, and is going to be unloaded.
FORCE is as for `unload-feature'."
  (when (and (string-prefix-p "org-repeat-by-cron" (symbol-name feature))
             (featurep feature)
             (or force (not (file-dependents (feature-file feature)))))
    (global-org-repeat-by-cron-mode -1)))

;;;; Rebindings

;; Each of these calls a FUNCTION, and gives some of Org's functions, or
;; a hook, another definition until that returns.

(defun org-repeat-by-cron--lending-repeater (lend function)
  "Call FUNCTION with the answers of `org-get-repeat' passed through LEND.
Org repeats a task, and parses a habit, only if that gives a repeater.
It is also how other packages tell that a task comes back.
LEND gets the answer, and the timestamp that was asked about, if any."
  (let ((get-repeat (symbol-function 'org-get-repeat)))
    (cl-letf (((symbol-function 'org-get-repeat)
               (lambda (&optional timestamp)
                 (funcall lend (funcall get-repeat timestamp) timestamp))))
      (funcall function))))

(defun org-repeat-by-cron--hiding-timestamps (active-p hidden-p function)
  "Call FUNCTION with some timestamps hidden from `org-auto-repeat-maybe'.
That would move one that has a repeater, and delete a SCHEDULED that has
none, even in the entry's text.  No hook or option keeps it from either.

While ACTIVE-P returns non-nil, nothing is deleted, and Org sees no
timestamp at point if HIDDEN-P returns non-nil there."
  (let ((at-timestamp-p (symbol-function 'org-at-timestamp-p))
        (delete (symbol-function 'org-remove-timestamp-with-keyword)))
    (cl-letf (((symbol-function 'org-at-timestamp-p)
               (lambda (&rest args)
                 (unless (and (funcall active-p) (funcall hidden-p)) (apply at-timestamp-p args))))
              ((symbol-function 'org-remove-timestamp-with-keyword)
               (lambda (&rest args)
                 (unless (funcall active-p) (apply delete args)))))
      (funcall function))))

(defun org-repeat-by-cron--holding-back-hooks (active-p function)
  "Call FUNCTION, which is Org's repeat, with two hooks held for the new dates.
Return just before `org-todo-repeat-hook', which is its last step but a
message.  The value is the arguments of each run of
`org-property-changed-functions' that was held back.
Both hooks run as usual while ACTIVE-P returns nil."
  (let* ((held nil)
         (stop (lambda () (when (funcall active-p) (throw 'org-repeat-by-cron--repeated nil))))
         (on-repeat (if (functionp org-todo-repeat-hook) (list org-todo-repeat-hook) org-todo-repeat-hook))
         (on-change org-property-changed-functions)
         (hold (lambda (&rest args)
                 (if (funcall active-p)
                     (push args held)
                   (let ((org-property-changed-functions on-change))
                     (apply #'run-hook-with-args 'org-property-changed-functions args)))))
         (org-todo-repeat-hook (cons stop on-repeat))
         (org-property-changed-functions (list hold)))
    (catch 'org-repeat-by-cron--repeated (funcall function))
    (nreverse held)))

(defun org-repeat-by-cron--catching-up (ask function)
  "Call FUNCTION, and say yes if Org asks whether to catch up with a ++ repeater.
No option turns that question off.  Any other goes to ASK, or to the user."
  (let ((ask (or ask (symbol-function 'y-or-n-p))))
    (cl-letf (((symbol-function 'y-or-n-p)
               (lambda (question)
                 (or (string-search "repeater intervals" question) (funcall ask question)))))
      (funcall function))))

(defun org-repeat-by-cron--at-time (time today function)
  "Call FUNCTION with Org taking TIME for now, and the day TODAY for today.
A completion on a phone is logged at its own time.  Org's variables
reach back only to yesterday."
  (cl-letf (((symbol-function 'org-current-effective-time) (lambda () time))
            ((symbol-function 'org-today) (lambda () today)))
    (funcall function)))

(defun org-repeat-by-cron--exporting-no-repeater (function)
  "Call FUNCTION with the iCalendar exporter blind to repeaters.
From Org 9.7 it would warn of one that it cannot export, or take
DEADLINE for its end."
  (cl-letf (((symbol-function 'org-icalendar--repeater-type) #'ignore))
    (funcall function)))

(provide 'org-repeat-by-cron-advice)
;;; org-repeat-by-cron-advice.el ends here
