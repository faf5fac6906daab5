;;; org-repeat-by-cron-log.el --- Org's pending log note  -*- lexical-binding: t; -*-

;;; Commentary:

;; Org has one slot for a note, and writes it after the command.  This
;; file knows that slot's internals, for Org 9.5 to 10.0.

;;; Code:

(require 'cl-lib)
(require 'org)

(defconst org-repeat-by-cron--note-variables
  (seq-filter #'boundp
              '(org-log-setup
                org-log-note-purpose org-log-note-state
                org-log-note-previous-state org-log-note-how org-log-note-extra
                org-log-note-effective-time
                ;; From Org 9.6.
                org-log-note-this-command org-log-note-recursion-depth))
  "The variables that make up Org's one slot for a note, besides its marker.")

(defun org-repeat-by-cron--drop-note ()
  "Forget the pending log note."
  (setq org-log-setup nil)
  (remove-hook 'post-command-hook #'org-add-log-note))

(defun org-repeat-by-cron--with-note-slot (function)
  "Call FUNCTION with Org's slot for a log note empty.
A note that was waiting is put back, unless FUNCTION leaves one of
its own.  If FUNCTION does not return, its note is dropped."
  (let ((values (mapcar #'symbol-value org-repeat-by-cron--note-variables))
        (marker (copy-marker org-log-note-marker))
        (waiting org-log-setup)
        returned)
    (when waiting (org-repeat-by-cron--drop-note))
    (unwind-protect
        (prog1 (funcall function) (setq returned t))
      (unless returned
        (org-repeat-by-cron--drop-note)
        (setq org-log-post-message nil))
      (unless org-log-setup
        (cl-mapc #'set org-repeat-by-cron--note-variables values)
        (set-marker org-log-note-marker (marker-position marker) (marker-buffer marker))
        (when waiting (add-hook 'post-command-hook #'org-add-log-note 'append)))
      (set-marker marker nil))))

(defun org-repeat-by-cron--advised-p (function)
  "Return non-nil if FUNCTION has any advice."
  (catch 'found
    (advice-mapc (lambda (&rest _) (throw 'found t)) function)
    nil))

(defun org-repeat-by-cron--write-note (&optional force)
  "Write the pending log note now, rather than after the command.
In a region or a script the next task's note would take its place,
and habits count these lines.  Leave a note that needs the user's
words, unless FORCE says to do without."
  (when (and org-log-setup
             (marker-buffer org-log-note-marker)
             (or force (memq org-log-note-how '(time state))))
    ;; It ends by repeating the last message, which a script has printed already.
    (let ((inhibit-message (or inhibit-message noninteractive))
          (org-log-note-how 'time))
      (save-excursion
        (if (org-repeat-by-cron--advised-p 'org-add-log-note)
            (org-add-log-note)
          ;; The same, without rearranging the windows to show a buffer
          ;; in which nothing is to be typed.
          (org-repeat-by-cron--drop-note)
          (setq org-log-note-window-configuration (current-window-configuration))
          (set-marker org-log-note-return-to (point))
          (with-temp-buffer (org-store-log-note)))))))

(defun org-repeat-by-cron--keeping-note (function)
  "Call FUNCTION, and keep any note of its own from replacing the pending one."
  (if (not org-log-setup)
      (funcall function)
    (org-repeat-by-cron--with-note-slot
     (lambda () (funcall function) (org-repeat-by-cron--write-note 'force)))))

(defun org-repeat-by-cron--end-last-line ()
  "Add a newline if this entry's drawer ends the buffer without one.
Org 9.5 would put its note inside the drawer, which then is none."
  (save-excursion
    (goto-char (org-entry-end-position))
    (when (and (not (bolp))
               (let ((case-fold-search t))
                 (looking-back ":END:[ \t]*" (line-beginning-position))))
      (insert "\n"))))

(defun org-repeat-by-cron--announce (text)
  "Show TEXT now, and again when Org has said that its note is stored."
  (setq org-log-post-message text)
  (message "%s" text))

(provide 'org-repeat-by-cron-log)
;;; org-repeat-by-cron-log.el ends here
