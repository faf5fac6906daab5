;;; org-repeat-by-cron-mode.el --- Turn the mode on and off  -*- lexical-binding: t; -*-

;;; Commentary:

;; Every hook that the mode sets, and all else that it changes in Org.
;; Turning it off undoes each of them.  The advice is in the file `advice'.

;;; Code:

(require 'easymenu)
(require 'org-repeat-by-cron-advice)
(require 'org-repeat-by-cron-eldoc)
(require 'org-repeat-by-cron-loading)
(require 'org-repeat-by-cron-org)
(require 'org-repeat-by-cron-properties)

(declare-function org-repeat-by-cron--sync-visited "org-repeat-by-cron-sync-files")

(defconst org-repeat-by-cron--hooks
  '((completion
     ;; The only hook that knows the new keyword before anything has changed.
     (org-todo-get-default-hook org-repeat-by-cron--before-change :file complete :depth 100)
     (org-trigger-hook org-repeat-by-cron-on-done :file complete :depth -100))
    (views
     (org-agenda-mode-hook org-repeat-by-cron--begin-agenda :file agenda)
     (org-agenda-finalize-hook org-repeat-by-cron--mention-unsynced :file agenda)
     (org-mode-hook org-repeat-by-cron--eldoc-on)
     (after-load-functions org-repeat-by-cron--advise-exporter))
    (editing
     (org-capture-prepare-finalize-hook org-repeat-by-cron--place-captured :file capture)
     (org-property-allowed-value-functions org-repeat-by-cron--allowed-values :file values)
     (find-file-hook org-repeat-by-cron--sync-if-wanted :depth 90)
     (after-revert-hook org-repeat-by-cron--sync-if-wanted :depth 90)))
  "The mode's hooks, in groups: (GROUP (HOOK FUNCTION . OPTIONS)...).
Of the OPTIONS, `:file' is the part of the package that has FUNCTION,
and `:depth' is as in `add-hook'.")

(defconst org-repeat-by-cron--menu-items
  '("Repeat by Rule"
    ["Set the Rule..." org-repeat-by-cron-set]
    ["Describe" org-repeat-by-cron-describe]
    ["Skip This One" org-repeat-by-cron-skip]
    ["Move This One..." org-repeat-by-cron-move]
    ["Call Off a Date..." org-repeat-by-cron--call-off]
    ["Add an Extra Date..." org-repeat-by-cron--add-date]
    ["Pause..." org-repeat-by-cron--pause]
    ["Align with the Rule" org-repeat-by-cron-align]
    ["Remove the Rule" org-repeat-by-cron-remove]
    "--"
    ["List All Schedules" org-repeat-by-cron-list]
    ["Sync Tasks Completed Elsewhere" org-repeat-by-cron-sync]
    ["Check for Faults" org-repeat-by-cron-check]
    "--"
    ["Menu of Keys" org-repeat-by-cron-menu])
  "The submenu in Org's menu.")

(defvar org-repeat-by-cron--added-hooks nil
  "The rows of `org-repeat-by-cron--hooks' that the mode has added.")

(defvar org-repeat-by-cron--added-properties nil
  "The names that the mode has added to `org-default-properties'.")

;;;; Hooks

(defun org-repeat-by-cron--add-hooks (group)
  "Add the hooks in GROUP, and return their rows.
One that is there already is the user's, and is left out."
  (let (added)
    (pcase-dolist ((and row `(,hook ,function . ,options)) (alist-get group org-repeat-by-cron--hooks))
      (unless (and (default-boundp hook) (memq function (ensure-list (default-value hook))))
        (when-let* ((file (plist-get options :file)))
          (org-repeat-by-cron--autoload function file #'ignore))
        (add-hook hook function (plist-get options :depth))
        (push row added)))
    added))

(defun org-repeat-by-cron--remove-hooks (rows)
  "Remove the hooks in ROWS."
  (pcase-dolist (`(,hook ,function) rows)
    (remove-hook hook function)))

(defun org-repeat-by-cron--with-completion-on (function)
  "Call FUNCTION with the hooks and advice of a completion, mode or no mode."
  (let ((hooks (org-repeat-by-cron--add-hooks 'completion))
        (advised (org-repeat-by-cron--advise 'completion)))
    (unwind-protect (funcall function)
      (org-repeat-by-cron--remove-hooks hooks)
      (when advised (org-repeat-by-cron--unadvise 'completion)))))

(defun org-repeat-by-cron--advise-exporter (&optional _file)
  "Advise the iCalendar exporter, if that is loaded by now."
  (when (featurep 'ox-icalendar)
    (remove-hook 'after-load-functions #'org-repeat-by-cron--advise-exporter)
    (org-repeat-by-cron--advise 'export)))

(defun org-repeat-by-cron--sync-if-wanted ()
  "Sync this buffer, if it is an agenda file and the user has asked for that."
  (when (and org-repeat-by-cron-auto-sync (derived-mode-p 'org-mode) (org-agenda-file-p)
             (org-repeat-by-cron--load 'org-repeat-by-cron-sync-files))
    (org-repeat-by-cron--sync-visited)))

;;;; On and off

(defun org-repeat-by-cron--turn-off ()
  "Undo all that the mode has done to Org."
  ;; After an upgrade from 2.0 or 2.1 in this Emacs, only that version knows what it did.
  (when (fboundp 'org-repeat-by-cron--attach-all)
    (org-repeat-by-cron--attach-all nil)
    (fmakunbound 'org-repeat-by-cron--attach-all))
  (org-repeat-by-cron--clear-sexp-cache)
  (mapc #'org-repeat-by-cron--unadvise (mapcar #'car org-repeat-by-cron--advice))
  (org-repeat-by-cron--remove-hooks org-repeat-by-cron--added-hooks)
  (easy-menu-remove-item org-org-menu nil (car org-repeat-by-cron--menu-items))
  (org-repeat-by-cron--eldoc-everywhere nil)
  (set 'org-default-properties (seq-difference org-default-properties org-repeat-by-cron--added-properties))
  (setq org-repeat-by-cron--added-hooks nil
        org-repeat-by-cron--added-properties nil))

(defun org-repeat-by-cron--turn-on ()
  "Add the mode's advice, hooks, menu and property names to Org."
  (mapc #'org-repeat-by-cron--advise '(completion agenda habits editing unloading))
  (setq org-repeat-by-cron--added-hooks (mapcan #'org-repeat-by-cron--add-hooks '(completion views editing)))
  (org-repeat-by-cron--advise-exporter)
  (easy-menu-add-item org-org-menu nil org-repeat-by-cron--menu-items "Logging work")
  (org-repeat-by-cron--eldoc-everywhere t)
  ;; `org-set-property' offers these.
  (setq org-repeat-by-cron--added-properties (seq-difference (mapcar #'caadr (org-repeat-by-cron--table)) org-default-properties))
  (set 'org-default-properties (append org-default-properties org-repeat-by-cron--added-properties)))

(provide 'org-repeat-by-cron-mode)
;;; org-repeat-by-cron-mode.el ends here
