;;; org-repeat-by-cron-command.el --- What the commands share  -*- lexical-binding: t; -*-

;;; Commentary:

;; Each command acts on the entry at point, or on the one that a line of
;; the agenda or of the list of schedules stands for.

;;; Code:

(require 'org-repeat-by-cron-entry)

(defun org-repeat-by-cron--target ()
  "Return a marker at the heading that point, or the line it is on, stands for."
  (let ((place (if (derived-mode-p 'org-mode)
                   (point-marker)
                 (or (org-get-at-bol 'org-hd-marker) (org-get-at-bol 'org-marker)))))
    (or (and place (marker-buffer place)
             (org-with-point-at place
               (and (org-repeat-by-cron--back-to-heading) (point-marker))))
        (user-error "Not on an Org entry"))))

(defun org-repeat-by-cron--title ()
  "Return the heading at point as plain text."
  (org-link-display-format (org-no-properties (org-get-heading t t t t))))

(defun org-repeat-by-cron--entry-or-refuse ()
  "Return the entry, which must have a rule."
  (cond ((org-repeat-by-cron--entry))
        ((org-repeat-by-cron--repeating-timestamps (org-repeat-by-cron--read))
         (user-error "This entry has a repeater but no rule; M-x org-repeat-by-cron-set converts it"))
        (t (user-error "This entry has no rule; give it one with M-x org-repeat-by-cron-set"))))

(defun org-repeat-by-cron--open-entry-or-refuse ()
  "Return the entry, which must have a rule and not be finished."
  (let ((entry (org-repeat-by-cron--entry-or-refuse)))
    (when (org-repeat-by-cron--finished-p entry)
      (user-error "The task is finished, so it needs no date"))
    entry))

(defun org-repeat-by-cron--buffers (all)
  "Return a list of this Org buffer, or with ALL or outside Org, the agenda's."
  (if (and (not all) (derived-mode-p 'org-mode))
      (list (current-buffer))
    (mapcar #'org-get-agenda-file-buffer (org-agenda-files))))

(defun org-repeat-by-cron--counted (count noun)
  "Return COUNT and NOUN, which is made plural if need be."
  (format "%d %s%s" count noun (if (= count 1) "" "s")))

(defun org-repeat-by-cron--visit-quietly (file)
  "Return an Org buffer that visits FILE, asking nothing."
  (cond ((not (file-exists-p file)) (user-error "%s: there is no such file" file))
        ((not (file-regular-p file)) (user-error "%s: this is a folder, a pipe or a device, not a file" file))
        ((not (file-readable-p file)) (user-error "%s: you may not read this file" file)))
  (let ((enable-local-variables :safe)
        (large-file-warning-threshold nil)
        (vc-follow-symlinks t)
        (org-inhibit-startup t))
    (with-current-buffer (find-file-noselect file 'nowarn)
      (unless (derived-mode-p 'org-mode) (org-mode))
      (current-buffer))))

(defun org-repeat-by-cron--batch (command function)
  "Call FUNCTION with the files on the rest of the command line, and exit.
Without any, take the agenda files.  The exit code is what FUNCTION
returns, or 2 if it fails.  COMMAND is what to use outside batch mode."
  (unless noninteractive
    (user-error "This is for batch mode; use M-x %s" command))
  (kill-emacs
   (condition-case failure
       (funcall function (or (remove "--" command-line-args-left)
                             (org-agenda-files)
                             (user-error "Name the Org files after the function")))
     (error (message "%s" (error-message-string failure)) 2))))

(provide 'org-repeat-by-cron-command)
;;; org-repeat-by-cron-command.el ends here
