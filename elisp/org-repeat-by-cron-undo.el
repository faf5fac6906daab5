;;; org-repeat-by-cron-undo.el --- Take back a command from the agenda or the list  -*- lexical-binding: t; -*-

;;; Commentary:

;; A command there edits other buffers, and the view is then made anew.
;; A step of `org-agenda-undo-list' is (COMMAND LINE BUFFER CHANGED ...),
;; and Org reads it up to the first element that is no buffer.

;;; Code:

(require 'org-repeat-by-cron-advice)

(declare-function org-agenda-redo "org-agenda")
(defvar org-agenda-allow-remote-undo)
(defvar org-agenda-pending-undo-list)
(defvar org-agenda-undo-list)

(defvar-local org-repeat-by-cron--list-edits nil
  "Alist from the buffers that the list's last command edited to their ticks.")

(defun org-repeat-by-cron--keeping-message (function)
  "Call FUNCTION, and then show the message again that it has replaced."
  (let ((last-message (current-message)))
    (funcall function)
    (when (and last-message (not (equal last-message (current-message))))
      (message "%s" last-message))))

;;;; The agenda

(defun org-repeat-by-cron--step-after-redo (step)
  "Return STEP of the agenda's undo, for an agenda that has been made anew.
Its own text can no longer be undone, so it will be made anew once more."
  (pcase-let ((`(,command ,line ,_ ,_ . ,edited) step))
    `(,command ,line ,(current-buffer) nil ,@(remq 'org-repeat-by-cron edited) org-repeat-by-cron)))

(defun org-repeat-by-cron--redo-agenda ()
  "Make the agenda anew, and keep its undo, which Org would forget."
  (let ((steps org-agenda-undo-list)
        (pending org-agenda-pending-undo-list))
    (org-repeat-by-cron--keeping-message #'org-agenda-redo)
    (setq org-agenda-undo-list (mapcar #'org-repeat-by-cron--step-after-redo steps)
          org-agenda-pending-undo-list (mapcar #'org-repeat-by-cron--step-after-redo pending))))

(defun org-repeat-by-cron--around-agenda-undo (undo &rest args)
  "Call UNDO with ARGS, and make the agenda anew if its step asks for that."
  (let ((step (car (if (eq this-command last-command) org-agenda-pending-undo-list org-agenda-undo-list))))
    (prog1 (apply undo args)
      (when (memq 'org-repeat-by-cron (cddr step)) (org-repeat-by-cron--redo-agenda)))))

(defun org-repeat-by-cron--note-agenda-edits (buffers)
  "Have `org-agenda-undo' take back this command's edits of BUFFERS."
  (when (and buffers org-agenda-allow-remote-undo)
    (org-repeat-by-cron--advise 'agenda-undo)
    (org-repeat-by-cron--advise 'unloading)
    (push `(,this-command ,(org-current-line) ,(current-buffer) nil ,@(mapcan (lambda (buffer) (list buffer t)) buffers))
          org-agenda-undo-list)))

;;;; The list

(defun org-repeat-by-cron--list-undo ()
  "Take back the last command of the list of schedules."
  (interactive)
  (let ((edits org-repeat-by-cron--list-edits))
    (unless (and edits (equal edits (seq-intersection edits (org-repeat-by-cron--ticks))))
      (user-error "There is nothing to undo here; use undo in the Org file"))
    (pcase-dolist (`(,buffer . ,_) edits)
      (with-current-buffer buffer
        (org-with-wide-buffer (primitive-undo 1 (seq-drop-while #'null buffer-undo-list)))))
    (revert-buffer)
    (message "Undone")))

;;;; Both

(defun org-repeat-by-cron--ticks ()
  "Return an alist from each Org buffer with undo to its count of edits."
  (cl-loop for buffer in (buffer-list)
           when (with-current-buffer buffer
                  (and (derived-mode-p 'org-mode) (not (buffer-base-buffer)) (consp buffer-undo-list)))
           collect (cons buffer (buffer-chars-modified-tick buffer))))

(defun org-repeat-by-cron--end-undo-steps (ticks)
  "End the step of undo in each buffer of TICKS."
  (pcase-dolist (`(,buffer . ,_) ticks)
    (with-current-buffer buffer (undo-boundary))))

(defun org-repeat-by-cron--undoably (function)
  "Call FUNCTION, which edits Org buffers, and return its value.
In the agenda or the list, show the outcome, and let one undo take it back."
  (if (not (derived-mode-p 'org-agenda-mode 'org-repeat-by-cron--list-mode))
      (funcall function)
    (let ((before (org-repeat-by-cron--ticks)))
      (org-repeat-by-cron--end-undo-steps before)
      (prog1 (funcall function)
        (let ((edits (seq-difference (org-repeat-by-cron--ticks) before)))
          (org-repeat-by-cron--end-undo-steps edits)
          (cond ((derived-mode-p 'org-agenda-mode)
                 (org-repeat-by-cron--note-agenda-edits (mapcar #'car edits))
                 (org-repeat-by-cron--redo-agenda))
                (t (org-repeat-by-cron--keeping-message #'revert-buffer)
                   (when edits (setq org-repeat-by-cron--list-edits edits)))))))))

(provide 'org-repeat-by-cron-undo)
;;; org-repeat-by-cron-undo.el ends here
