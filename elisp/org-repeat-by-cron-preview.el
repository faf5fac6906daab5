;;; org-repeat-by-cron-preview.el --- Read a rule, showing what it means  -*- lexical-binding: t; -*-

;;; Commentary:

;; A plain minibuffer, since completion gives SPC, `?' and `*' meanings
;; of their own.  The preview is fetched without waiting.

;;; Code:

(require 'org-repeat-by-cron-words)

(defconst org-repeat-by-cron--common-rules
  '(("* * MON-FRI" . "every weekday")
    ("0 9 * * MON" . "Mondays at 09:00")
    ("1,15 * *" . "the 1st and 15th")
    ("* * TUE#2" . "the second Tuesday of the month")
    ("* * FRIL" . "the last Friday of the month")
    ("LW * *" . "the last working day of the month")
    ("1 JAN,APR,JUL,OCT *" . "the first day of each quarter"))
  "The rules that are offered, and what they are for.")

(defvar org-repeat-by-cron--rule-history nil
  "The rules that have been typed.")

(defun org-repeat-by-cron--offer-lines ()
  "Return the lines that are shown while no rule has been typed."
  (cons (propertize "[minute hour] day-of-month month day-of-week; M-n picks one of:"
                    'face 'shadow)
        (mapcar (pcase-lambda (`(,rule . ,purpose))
                  (concat "  " (string-pad rule 22) (propertize purpose 'face 'shadow)))
                org-repeat-by-cron--common-rules)))

(defun org-repeat-by-cron--preview-lines (answer)
  "Return the lines that show ANSWER about the entry at point."
  (if-let* ((fault (org-repeat-by-cron--fault-text answer)))
      (list fault)
    (org-repeat-by-cron--track-lines (cdar (org-repeat-by-cron--tracks answer)))))

(defun org-repeat-by-cron--show-preview (lines fault)
  "Show LINES below the minibuffer's text, and mark the place of FAULT in it."
  (remove-overlays nil nil 'org-repeat-by-cron t)
  (cl-flet ((decorate (start end property value)
              (let ((overlay (make-overlay start end nil t t)))
                (overlay-put overlay 'org-repeat-by-cron t)
                (overlay-put overlay property value))))
    (decorate (point-max) (point-max) 'after-string
              (concat (propertize " " 'cursor t) "\n" (string-join lines "\n")))
    (when (and (equal (plist-get fault :field) "cron") (plist-get fault :start))
      (decorate (+ (minibuffer-prompt-end) (plist-get fault :start))
                (+ (minibuffer-prompt-end) (plist-get fault :end))
                'face '(:inherit error :underline t)))))

(defun org-repeat-by-cron--previewer (heading entry)
  "Return a function to keep this minibuffer's preview up to date.
The rule is meant for ENTRY, which is at the marker HEADING."
  (let ((minibuffer (current-buffer)) asked)
    (lambda ()
      (let ((rule (minibuffer-contents-no-properties)))
        (unless (equal rule asked)
          (setq asked rule)
          (if (string-blank-p rule)
              (org-repeat-by-cron--show-preview (org-repeat-by-cron--offer-lines) nil)
            (org-repeat-by-cron--ask-later
             heading :task/describe (org-combine-plists entry (list :cron rule :anchor nil))
             '(:restart t :count 4)
             (lambda (answer)
               (let ((lines (org-repeat-by-cron--preview-lines answer)))
                 (with-current-buffer minibuffer
                   ;; The user may have typed on, or left.
                   (when (and (eq rule asked) (equal rule (minibuffer-contents-no-properties)))
                     (org-repeat-by-cron--show-preview lines (plist-get answer :fault)))))))))))))

(defun org-repeat-by-cron--read-rule (heading)
  "Read a rule for the entry at the marker HEADING."
  (let ((entry (org-with-point-at heading (org-repeat-by-cron--read))))
    (minibuffer-with-setup-hook
        (lambda ()
          (setq-local max-mini-window-height 12)
          (add-hook 'post-command-hook (org-repeat-by-cron--previewer heading entry) nil t))
      (read-from-minibuffer "Repeat by rule: " (plist-get entry :cron) nil nil
                            'org-repeat-by-cron--rule-history
                            (mapcar #'car org-repeat-by-cron--common-rules)))))

(provide 'org-repeat-by-cron-preview)
;;; org-repeat-by-cron-preview.el ends here
