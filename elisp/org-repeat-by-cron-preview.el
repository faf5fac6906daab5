;;; org-repeat-by-cron-preview.el --- Read a rule, showing what it means  -*- lexical-binding: t; -*-

;;; Commentary:

;; A plain minibuffer, since completion gives SPC, `?' and `*' meanings
;; of their own.  The preview is fetched without waiting.

;;; Code:

(require 'org-repeat-by-cron-words)

(defconst org-repeat-by-cron--common-rules
  '("every weekday at 9am"
    "every other Thursday at 6pm until June 30"
    "the last Friday of every month"
    "the third working day of every month except US holidays"
    "5 days after completion"
    "Mondays and Thursdays, 10 times"
    "0 9 * * MON-FRI")
  "The schedules that are shown as examples.")

(defvar org-repeat-by-cron--rule-history nil
  "The rules that have been typed.")

(defun org-repeat-by-cron--example-lines (count)
  "Return lines that show the first COUNT examples."
  (mapcar (lambda (line) (propertize line 'face 'shadow))
          (cons "For example (M-n picks one):"
                (mapcar (lambda (rule) (concat "  " rule)) (seq-take org-repeat-by-cron--common-rules count)))))

(defun org-repeat-by-cron--track-lines (track)
  "Return lines that give the meaning and the dates of TRACK."
  (append (list (propertize (plist-get track :summary) 'face 'bold))
          (org-repeat-by-cron--detail-lines track)
          (mapcar (lambda (date) (concat "  " date)) (org-repeat-by-cron--date-lines track))))

(defun org-repeat-by-cron--answer-lines (answer)
  "Return the lines that show ANSWER about the entry at point."
  (if-let* ((fault (plist-get answer :fault)))
      ;; The rule's own property needs no naming while it is typed.
      (list (if (equal (plist-get fault :field) "cron")
                (propertize (plist-get fault :message) 'face 'error)
              (org-repeat-by-cron--fault-text answer)))
    (let ((tracks (org-repeat-by-cron--tracks answer)))
      (nconc (mapcan (pcase-lambda (`(,keyword . ,track))
                       (let ((lines (org-repeat-by-cron--track-lines track)))
                         (cons (concat (and (cdr tracks) (concat keyword ": ")) (car lines)) (cdr lines))))
                     tracks)
             (org-repeat-by-cron--warning-lines answer)))))

(defun org-repeat-by-cron--preview-lines (answer)
  "Return the lines for ANSWER, with examples below them if there is room.
On a small screen, more would push the text that is typed out of sight."
  (let ((lines (org-repeat-by-cron--answer-lines answer)))
    (append lines (and (<= (length lines) 8) (org-repeat-by-cron--example-lines 4)))))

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

(defun org-repeat-by-cron--previewer (heading entry offered)
  "Return a function to keep this minibuffer's preview up to date.
The rule is meant for ENTRY, which is at the marker HEADING.
OFFERED is the line that the minibuffer began with."
  (let ((minibuffer (current-buffer)) asked)
    (lambda ()
      (let ((rule (minibuffer-contents-no-properties)))
        (unless (equal rule asked)
          (setq asked rule)
          (if (string-blank-p rule)
              (org-repeat-by-cron--show-preview
               (org-repeat-by-cron--example-lines (length org-repeat-by-cron--common-rules)) nil)
            (org-repeat-by-cron--ask-later
             heading :task/describe `(:entry ,entry :text ,rule :offered ,offered :count 4)
             (lambda (answer)
               (let ((lines (org-repeat-by-cron--preview-lines answer)))
                 (with-current-buffer minibuffer
                   ;; The user may have typed on, or left.
                   (when (and (eq rule asked) (equal rule (minibuffer-contents-no-properties)))
                     (org-repeat-by-cron--show-preview lines (plist-get answer :fault)))))))))))))

(defun org-repeat-by-cron--offer (entry)
  "Return the schedule of ENTRY, which is at point, on one line.
Without a rule, that begins with its repeater or sexp in words, or is nil."
  (car (append (org-repeat-by-cron--answer-or-refuse
                (org-repeat-by-cron--ask
                 :task/offer `(:entry ,entry :dateStyle ,(symbol-name calendar-date-style))))
               nil)))

(defun org-repeat-by-cron--read-rule (heading)
  "Read a schedule for the entry at the marker HEADING.
Return a list of that and the line that it was edited from."
  (let* ((entry (org-with-point-at heading (org-repeat-by-cron--read-for-new-rule 'at-prompt)))
         (offer (org-with-point-at heading (org-repeat-by-cron--offer entry))))
    (minibuffer-with-setup-hook
        (lambda ()
          (setq-local max-mini-window-height 0.8 word-wrap t)
          (add-hook 'post-command-hook (org-repeat-by-cron--previewer heading entry offer) nil t))
      (list (read-from-minibuffer "Repeat: " offer nil nil
                                  'org-repeat-by-cron--rule-history org-repeat-by-cron--common-rules)
            (or offer "")))))

(provide 'org-repeat-by-cron-preview)
;;; org-repeat-by-cron-preview.el ends here
