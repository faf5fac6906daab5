;;; org-repeat-by-cron-org.el --- Where the package takes hold of Org  -*- lexical-binding: t; -*-

;;; Commentary:

;; Every piece of advice, every hook that the mode sets, and what rests
;; on Org's internals, for Org 9.5 to 10.0.  Entries without a rule pass
;; through the advice untouched.

;;; Code:

(require 'cl-lib)
(require 'easymenu)
(require 'org-repeat-by-cron-entry)
(require 'org-repeat-by-cron-loading)

(defconst org-repeat-by-cron--completion-ties
  ;; No hook learns of the -1 prefix, or can undo a completion that fails.
  '((advice org-todo :around org-repeat-by-cron--around-todo "complete")
    ;; The only hook that knows the new keyword before anything has changed.
    (hook org-todo-get-default-hook 100 org-repeat-by-cron--before-change "complete")
    ;; A series that is over must keep Org from repeating by a cookie.
    ;; Innermost, so that no other advice sees the temporary repeater.
    (advice org-auto-repeat-maybe :around org-repeat-by-cron--around-repeat "complete" 100)
    (hook org-trigger-hook -100 org-repeat-by-cron-on-done "complete"))
  "The ties that completion needs, as (KIND SYMBOL WHERE FUNCTION FILE [DEPTH]).
After DEPTH may come what to call if FILE is deleted before it is loaded.")

(defconst org-repeat-by-cron--view-ties
  '((hook org-agenda-mode-hook 0 org-repeat-by-cron--begin-agenda "agenda")
    (advice org-agenda-get-scheduled :around org-repeat-by-cron--around-collect "agenda")
    (advice org-agenda-get-deadlines :around org-repeat-by-cron--around-collect "agenda")
    (advice org-agenda-get-timestamps :around org-repeat-by-cron--around-timestamps "events")
    (advice org-agenda-get-blocks :around org-repeat-by-cron--around-ranges "events")
    (hook org-agenda-finalize-hook 0 org-repeat-by-cron--mention-unsynced "agenda")
    (advice org-habit-parse-todo :around org-repeat-by-cron--around-habit "habit" 0 org-repeat-by-cron--parse-any-habit)
    (advice org-habit-get-faces :filter-args org-repeat-by-cron--habit-day "habit")
    (hook org-mode-hook 0 org-repeat-by-cron--eldoc-on "eldoc")
    (hook after-load-functions 0 org-repeat-by-cron--attach-late nil))
  "The ties that the agenda, habits, Eldoc and export need.")

(defconst org-repeat-by-cron--editing-ties
  '((advice org-clone-subtree-with-time-shift :around org-repeat-by-cron--around-clone "clone")
    (hook org-capture-prepare-finalize-hook 0 org-repeat-by-cron--place-captured "capture")
    (hook org-property-allowed-value-functions 0 org-repeat-by-cron--allowed-values "values")
    ;; That hook cannot tell a prompt from S-<right>.
    (advice org-read-property-value :around org-repeat-by-cron--around-read-value "values")
    (hook find-file-hook 90 org-repeat-by-cron--sync-if-wanted nil)
    (hook after-revert-hook 90 org-repeat-by-cron--sync-if-wanted nil))
  "The ties that cloning, capture, setting a property and syncing need.")

(defconst org-repeat-by-cron--unloading-ties
  ;; Any of the files may be unloaded first, and advice would outlive it.
  '((advice unload-feature :before org-repeat-by-cron--before-unloading nil))
  "The tie that undoes the others.")

(defconst org-repeat-by-cron--sexp-ties
  '((advice org-diary-sexp-entry :before org-repeat-by-cron--clear-sexp-cache nil))
  "The tie that diary rules need.  They make it themselves, mode or no mode.")

(defconst org-repeat-by-cron--repeat-ties
  ;; Org finds a timestamp's repeats with the first, giving it the position.
  ;; It takes a repeat's time from the timestamp, and hands it to the second.
  '((advice org-time-string-to-absolute :around org-repeat-by-cron--around-day "agenda")
    (advice org-agenda-format-item :filter-args org-repeat-by-cron--item-time "agenda"))
  "Ties that run for every agenda item, and so are made only once a rule is seen.")

(defconst org-repeat-by-cron--menu-items
  '("Repeat by Rule"
    ["Set the Rule..." org-repeat-by-cron-set]
    ["Describe" org-repeat-by-cron-describe]
    ["Skip This One" org-repeat-by-cron-skip]
    ["Align with the Rule" org-repeat-by-cron-align]
    ["Remove the Rule" org-repeat-by-cron-remove]
    "--"
    ["List All Schedules" org-repeat-by-cron-list]
    ["Sync Tasks Completed Elsewhere" org-repeat-by-cron-sync]
    ["Check for Faults" org-repeat-by-cron-check]
    "--"
    ["Menu of Keys" org-repeat-by-cron-menu])
  "The submenu in Org's menu.")

(defvar org-repeat-by-cron--made-ties nil
  "The ties that the mode has made.  One that was there before is the user's.")

(defvar org-repeat-by-cron--added-properties nil
  "The names that the mode has added to `org-default-properties'.")

(declare-function feature-file "loadhist")
(declare-function file-dependents "loadhist")
(declare-function global-org-repeat-by-cron-mode "org-repeat-by-cron")
(declare-function org-repeat-by-cron--eldoc-everywhere "org-repeat-by-cron-eldoc")
(declare-function org-repeat-by-cron--attach-export "org-repeat-by-cron-export")
(declare-function org-repeat-by-cron--sync-visited "org-repeat-by-cron-sync-files")

(defun org-repeat-by-cron--attach (ties on)
  "Make TIES if ON is non-nil, else undo them."
  (pcase-dolist (`(,kind ,symbol ,where ,function ,file ,depth ,without) ties)
    (when (and on file)
      (org-repeat-by-cron--autoload function (intern (concat "org-repeat-by-cron-" file))
                                    (or without (pcase where (:around #'funcall) (:filter-args #'identity) (_ #'ignore)))))
    (cond ((eq kind 'hook)
           (if on (add-hook symbol function where) (remove-hook symbol function)))
          (on (advice-add symbol where function `((depth . ,(or depth 0)))))
          (t (advice-remove symbol function)))))

(defun org-repeat-by-cron--missing (ties)
  "Return those of TIES that are not made."
  (seq-remove (pcase-lambda (`(,kind ,symbol ,_ ,function))
                (if (eq kind 'hook)
                    (and (default-boundp symbol) (memq function (ensure-list (default-value symbol))))
                  (advice-member-p function symbol)))
              ties))

(defun org-repeat-by-cron--attach-late (&optional _file)
  "Take hold of the iCalendar exporter, once that is loaded."
  (when (featurep 'ox-icalendar)
    (remove-hook 'after-load-functions #'org-repeat-by-cron--attach-late)
    (when (org-repeat-by-cron--load 'org-repeat-by-cron-export)
      (org-repeat-by-cron--attach-export t))))

(defun org-repeat-by-cron--sync-if-wanted ()
  "Sync this buffer, if it is an agenda file and the user has asked for that."
  (when (and org-repeat-by-cron-auto-sync (derived-mode-p 'org-mode) (org-agenda-file-p)
             (org-repeat-by-cron--load 'org-repeat-by-cron-sync-files))
    (org-repeat-by-cron--sync-visited)))

(defun org-repeat-by-cron--attach-all (on)
  "Take hold of Org if ON is non-nil, else let go."
  (org-repeat-by-cron--clear-sexp-cache)
  (org-repeat-by-cron--attach (append org-repeat-by-cron--made-ties org-repeat-by-cron--repeat-ties
                                      org-repeat-by-cron--sexp-ties org-repeat-by-cron--unloading-ties)
                              nil)
  (setq org-repeat-by-cron--made-ties
        (and on (org-repeat-by-cron--missing (append org-repeat-by-cron--completion-ties org-repeat-by-cron--view-ties
                                                     org-repeat-by-cron--editing-ties org-repeat-by-cron--unloading-ties))))
  (org-repeat-by-cron--attach org-repeat-by-cron--made-ties t)
  (cond (on (org-repeat-by-cron--attach-late))
        ((featurep 'org-repeat-by-cron-export) (org-repeat-by-cron--attach-export nil)))
  (if on
      (easy-menu-add-item org-org-menu nil org-repeat-by-cron--menu-items "Logging work")
    (easy-menu-remove-item org-org-menu nil (car org-repeat-by-cron--menu-items)))
  (require 'org-repeat-by-cron-eldoc)
  (org-repeat-by-cron--eldoc-everywhere on)
  ;; `org-set-property' offers these.
  (let ((others (seq-difference org-default-properties org-repeat-by-cron--added-properties)))
    (setq org-repeat-by-cron--added-properties
          (and on (seq-difference (mapcar #'caadr (org-repeat-by-cron--table)) others)))
    (set 'org-default-properties (append others org-repeat-by-cron--added-properties))))

(defun org-repeat-by-cron--before-unloading (feature &optional force)
  "Turn the mode off if FEATURE is of this package, and is going to be unloaded.
FORCE is as for `unload-feature'."
  (when (and (string-prefix-p "org-repeat-by-cron" (symbol-name feature))
             (featurep feature)
             (or force (not (file-dependents (feature-file feature)))))
    (global-org-repeat-by-cron-mode -1)))

;;;; Org's own repeat

(defun org-repeat-by-cron--repeat-unseen (repeat put-temporary put-real)
  "Call REPEAT, or `org-auto-repeat-maybe', with a repeater that nobody sees.
That reopens the task, notes LAST_REPEAT, moves timestamps and runs a hook.
PUT-TEMPORARY is called after the first step and PUT-REAL after the third.
Between the two no hook runs and nothing is asked, so nothing can save."
  (let ((todo (symbol-function 'org-todo))
        ;; Else Org 9.5 hides a lower-case drawer behind a new one.
        (case-fold-search t)
        changed)
    (cl-letf (((symbol-function 'org-todo) todo)
              ((symbol-function 'y-or-n-p) (symbol-function 'y-or-n-p))
              (org-todo-repeat-hook org-todo-repeat-hook)
              (org-property-changed-functions org-property-changed-functions)
              (inhibit-message inhibit-message)
              (message-log-max message-log-max))
      (fset 'org-todo
            (lambda (&rest args)
              (fset 'org-todo todo)
              (apply todo args)
              (funcall put-temporary)
              ;; The one question is whether to go on catching up with a ++ repeater.
              (fset 'y-or-n-p #'always)
              (setq org-todo-repeat-hook nil
                    org-property-changed-functions (list (lambda (&rest args) (push args changed)))
                    inhibit-message t
                    message-log-max nil)))
      (funcall repeat))
    (funcall put-real)
    (dolist (args changed)
      (save-excursion (apply #'run-hook-with-args 'org-property-changed-functions args)))
    (run-hooks 'org-todo-repeat-hook)))

(defun org-repeat-by-cron--keyword-after-repeat (keyword)
  "Return the keyword that Org gives the task at point, done from KEYWORD."
  (let ((wanted (or (org-entry-get nil "REPEAT_TO_STATE" 'selective) org-todo-repeat-to-state))
        (sequence (assoc keyword org-todo-kwd-alist)))
    (cond ((member wanted org-todo-keywords-1) wanted)
          ((or (eq wanted t) (eq (nth 1 sequence) 'type)) keyword)
          (t (nth 2 sequence)))))

(defun org-repeat-by-cron--other-keyword (keyword)
  "Return the first open keyword in the set of a done KEYWORD, or the reverse."
  (let ((sequence (assoc keyword org-todo-kwd-alist)))
    (if (member keyword org-done-keywords)
        (nth 2 sequence)
      (or (nth 3 sequence) (car org-done-keywords)))))

;;;; Habits and the diary

(defun org-repeat-by-cron--parse-habit-as-daily (parse position)
  "Call PARSE on POSITION, the habit at point, as if its repeater were .+1d."
  (if (fboundp 'org-habit-repeater-to-days)
      ;; Org 10 takes the repeater from the parsed heading.
      (let* ((heading (org-element-copy (org-element-at-point)))
             (stamp (org-element-copy (org-element-property :scheduled heading))))
        (cl-loop for (property value)
                 on '(:repeater-type restart :repeater-value 1 :repeater-unit day :repeater-deadline-value nil)
                 by #'cddr do (org-element-put-property stamp property value))
        (org-element-put-property heading :scheduled stamp)
        (funcall parse heading))
    (cl-letf (((symbol-function 'org-get-repeat) (lambda (&rest _) ".+1d")))
      (funcall parse position))))

(defun org-repeat-by-cron--parse-habit (parse position)
  "Call PARSE, which is `org-habit-parse-todo', on POSITION, the heading at point.
It signals without a repeater of a day or more, which a rule does not need."
  (let ((scheduled (org-repeat-by-cron--timestamp :scheduled)))
    (cond ((not scheduled) (funcall parse position))
          ((not (org-repeat-by-cron--repeater scheduled)) (org-repeat-by-cron--parse-habit-as-daily parse position))
          (t (condition-case nil
                 (save-excursion (funcall parse position))
               (error (org-repeat-by-cron--parse-habit-as-daily parse position)))))))

(defun org-repeat-by-cron--parse-any-habit (parse &optional position)
  "Call PARSE on the habit at POSITION, which needs no repeater if it has a rule."
  (org-with-point-at position
    (if (and (org-repeat-by-cron--back-to-heading) (org-repeat-by-cron--entry))
        (org-repeat-by-cron--parse-habit parse position)
      (funcall parse position))))

(defun org-repeat-by-cron--set-habit-interval (habit days)
  "Make the parsed HABIT due DAYS after it is done, with the same slack."
  (when (nth 3 habit) (cl-incf (nth 3 habit) (- days (nth 1 habit))))
  (setf (nth 1 habit) days
        (nth 5 habit) ".+"))

(defvar org-repeat-by-cron--sexp-cached nil
  "Non-nil if Org's cache of diary sexps may have a result of ours.")

(defun org-repeat-by-cron--clear-sexp-cache (&rest _)
  "Clear Org's cache of diary sexps if it may have a result of ours."
  (when org-repeat-by-cron--sexp-cached
    (setq org-repeat-by-cron--sexp-cached nil)
    (clrhash (symbol-value 'org--diary-sexp-entry-cache))))

(defun org-repeat-by-cron--keep-out-of-sexp-cache ()
  "Keep Org from using the result of this diary sexp again.
From 9.6 it would do so until Emacs exits."
  (when (boundp 'org--diary-sexp-entry-cache)
    (setq org-repeat-by-cron--sexp-cached t)
    (org-repeat-by-cron--attach
     (org-repeat-by-cron--missing (append org-repeat-by-cron--sexp-ties org-repeat-by-cron--unloading-ties)) t)))

(provide 'org-repeat-by-cron-org)
;;; org-repeat-by-cron-org.el ends here
