;;; org-repeat-by-cron-eldoc.el --- Explain a schedule in the echo area  -*- lexical-binding: t; -*-

;;; Commentary:

;; The answer arrives by callback, so typing never waits for it.

;;; Code:

(require 'eldoc)
(require 'org-repeat-by-cron-entry)
(require 'org-repeat-by-cron-loading)

(declare-function org-repeat-by-cron--ask-later "org-repeat-by-cron-request")
(declare-function org-repeat-by-cron--date-text "org-repeat-by-cron-words")
(declare-function org-repeat-by-cron--fault-text "org-repeat-by-cron-words")
(declare-function org-repeat-by-cron--tracks "org-repeat-by-cron-words")

(defvar org-repeat-by-cron--eldoc-commands nil
  "The commands that the mode has taught Eldoc to speak after.")

(defun org-repeat-by-cron--short-form (description)
  "Return DESCRIPTION on one line."
  (let ((tracks (org-repeat-by-cron--tracks description)))
    (mapconcat (pcase-lambda (`(,keyword . ,track))
                 (concat (and (cdr tracks) (concat keyword ": "))
                         (plist-get track :summary)
                         (mapconcat (lambda (date)
                                      (concat "; next " (org-repeat-by-cron--date-text date)))
                                    (plist-get track :dates) "")))
               tracks " | ")))

(defun org-repeat-by-cron--eldoc (callback &rest _)
  "On the line of one of our properties, give CALLBACK the schedule in short."
  (org-with-wide-buffer
   (beginning-of-line)
   (when-let* (((looking-at-p "[ \t]*:"))
               ((let ((case-fold-search t))
                  (and (looking-at-p (org-repeat-by-cron--property-regexp))
                       (org-at-property-p))))
               ((org-repeat-by-cron--back-to-heading))
               (entry (org-repeat-by-cron--entry))
               ((org-repeat-by-cron--load 'org-repeat-by-cron-words)))
     (org-repeat-by-cron--ask-later
      (point-marker) :task/describe `(:entry ,entry :count 1)
      (lambda (answer)
        (funcall callback (or (org-repeat-by-cron--fault-text answer)
                              (org-repeat-by-cron--short-form answer)))))
     t)))

(defun org-repeat-by-cron--eldoc-on ()
  "Have Eldoc explain schedules in this buffer."
  (add-hook 'eldoc-documentation-functions #'org-repeat-by-cron--eldoc nil t))

(defun org-repeat-by-cron--eldoc-everywhere (on)
  "Add Eldoc's explanations to the open Org buffers if ON, else remove them."
  ;; Eldoc knows the usual typing commands, but not Org's versions of them.
  (apply #'eldoc-remove-command org-repeat-by-cron--eldoc-commands)
  (setq org-repeat-by-cron--eldoc-commands
        (and on (seq-remove (lambda (command)
                              (intern-soft (symbol-name command) eldoc-message-commands))
                            '(org-self-insert-command org-delete-backward-char org-delete-char
                                                      org-beginning-of-line org-end-of-line))))
  (apply #'eldoc-add-command org-repeat-by-cron--eldoc-commands)
  (dolist (buffer (org-buffer-list))
    (with-current-buffer buffer
      (if on
          (org-repeat-by-cron--eldoc-on)
        (remove-hook 'eldoc-documentation-functions #'org-repeat-by-cron--eldoc t))
      ;; `global-eldoc-mode' passed over buffers that had nothing to say.
      (when (and on global-eldoc-mode) (turn-on-eldoc-mode)))))

(provide 'org-repeat-by-cron-eldoc)
;;; org-repeat-by-cron-eldoc.el ends here
