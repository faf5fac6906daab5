;;; org-repeat-by-cron-capture.el --- Give a captured task its first date  -*- lexical-binding: t; -*-

;;; Commentary:

;; A capture buffer may show the whole file, or any part of it.  Only
;; Org's two markers tell what is being captured.

;;; Code:

(require 'org-capture)
(require 'org-repeat-by-cron-set)
(require 'org-repeat-by-cron-view)

(defun org-repeat-by-cron--date-new-task (entry)
  "Give ENTRY, which is at point and was just captured, its first date."
  (let ((dated (or (plist-get entry :scheduled) (plist-get entry :deadline) (plist-get entry :event)))
        (rule (plist-get entry :cron)))
    (cond ((org-repeat-by-cron--finished-p entry))
          ((not rule)
           (when (and (plist-get entry :interval) (not dated)) (org-repeat-by-cron--align-entry)))
          ;; What was typed may have an end in it, which a property cannot.
          ((or (not dated) (plist-get (org-repeat-by-cron--ask-to-edit :task/align entry) :fault))
           (org-repeat-by-cron--set-here rule)))))

(defvar org-repeat-by-cron--capture-warnings nil
  "What is to be said when the capture under way has ended.")

(defun org-repeat-by-cron--warn-after-capture ()
  "Show the capture's warnings.  Any sooner, Org would close their window."
  (remove-hook 'org-capture-after-finalize-hook #'org-repeat-by-cron--warn-after-capture)
  ;; Each capture is warned of, even if one like it was just now.
  (let ((org-repeat-by-cron--warned nil))
    (org-repeat-by-cron--warn (reverse org-repeat-by-cron--capture-warnings)))
  (setq org-repeat-by-cron--capture-warnings nil))

(defun org-repeat-by-cron--place-captured ()
  "Give each task that is being captured with a rule its first date.
Trouble is only a warning, since a capture must never be lost."
  (when-let* (((derived-mode-p 'org-mode))
              ((not org-note-abort))
              (start (org-capture-get :begin-marker 'local))
              (end (org-capture-get :end-marker 'local)))
    (org-repeat-by-cron--each-entry
     (lambda (entry)
       (condition-case failure
           (let ((org-repeat-by-cron--may-ask nil))
             ;; Plain text may have been captured into the drawer of an older entry.
             (when (>= (point) start) (org-repeat-by-cron--date-new-task entry)))
         (user-error
          (push (format "%s does not repeat yet.  %s" (org-get-heading t t t t) (error-message-string failure))
                org-repeat-by-cron--capture-warnings)
          (add-hook 'org-capture-after-finalize-hook #'org-repeat-by-cron--warn-after-capture))))
     start end)))

(provide 'org-repeat-by-cron-capture)
;;; org-repeat-by-cron-capture.el ends here
